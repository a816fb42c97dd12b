/** Turns the classes that were seen into types that the project can name. */
import { OBJECT, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import type { Observations, Seen } from "../options";
import type { Type } from "../rbs/ast";
import { BOT, literal, named, NIL, SELF, singleton, tuple, union, UNTYPED } from "../rbs/types";
import { joinSeen, TUPLE } from "./observations";

/** So many heirs of one class stand for all of them. */
const FAMILY = 3;
/** More classes than this become a module that they share, or `untyped`. */
const MAX_CLASSES = 4;
/** These fit too much to say anything. */
const ROOTS = new Set([
  "::Object",
  "::BasicObject",
  "::Struct",
  "::Data",
  "::Delegator",
  "::SimpleDelegator",
]);

const KEYWORDS: ReadonlyMap<string, Type> = new Map([
  ["nil", NIL],
  ["true", literal("boolean", "true")],
  ["false", literal("boolean", "false")],
  ["self", SELF],
]);

/** The name of the class in an alternative such as `Cart` or `singleton(Cart)`. */
export function classIn(alternative: string): string | undefined {
  return /^(?:singleton\()?([A-Z\P{ASCII}][\w\P{ASCII}:]*)/u.exec(alternative)?.[1];
}

/** The code or a signature declares a class or module by exactly this name. */
export function isDeclared(project: Project, name: string): boolean {
  const found = project.resolve(`::${name}`, undefined);
  return found.kind === "module" && found.name === `::${name}`;
}

export function superclassIn(observations: Observations, name: string): string | undefined {
  return [...(observations.get(name)?.get("superclass")?.keys() ?? [])].sort()[0];
}

export class ObservedClasses {
  private readonly lineages = new Map<string, readonly string[]>();

  constructor(
    private readonly project: Project,
    private readonly observations: Observations,
  ) {}

  /** `bot` where nothing was seen, as inside a collection that was always empty. */
  typeOf(seen: Seen): Type {
    const alternatives = [...seen]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, args]) => this.alternative(name, args));
    return alternatives.length === 0
      ? BOT
      : union(this.folded(this.folded(alternatives, "named"), "singleton"));
  }

  private alternative(written: string, args: readonly Seen[]): Type {
    if (written === TUPLE) {
      // Where every position has held the same class, it is likely a list that happened to keep its length.
      const isList = [...(args[0]?.keys() ?? [])].some(
        (name) => name !== "nil" && args.every((arg) => arg.has(name)),
      );
      return isList
        ? this.instanceOf("::Array", [args.reduce(joinSeen)])
        : tuple(args.map((arg) => this.typeOf(arg)));
    }
    const keyword = KEYWORDS.get(written);
    if (keyword) return keyword;
    const name = this.usableName(classIn(written) ?? "");
    if (name === undefined) return UNTYPED;
    return written.endsWith(")") ? singleton(name) : this.instanceOf(name, args);
  }

  private instanceOf(name: string, args: readonly Seen[] = []): Type {
    const types = this.project.typeParamsOf(name).map((_, index) => {
      const arg = args[index];
      return arg ? this.typeOf(arg) : UNTYPED;
    });
    return named(name, types);
  }

  /**
   * A declared ancestor has methods, which a placeholder for another gem's class lacks. A class that is neither
   * declared nor listed with its superclass has been renamed or removed since it was seen.
   */
  private usableName(name: string): string | undefined {
    const lineage = this.lineageOf(`::${name}`).filter((each) => !ROOTS.has(each));
    const declared = lineage.find((each) => isDeclared(this.project, each.slice(2)));
    if (declared === lineage[0] || !this.observations.get(name)?.has("superclass"))
      return declared === `::${name}` ? declared : undefined;
    return declared ?? lineage.find((each) => !this.isInOwnNamespace(each));
  }

  private isInOwnNamespace(name: string): boolean {
    return Boolean(this.project.modules.get(prefixOf(name) ?? "")?.openings.length);
  }

  /** The class and its superclasses. */
  private lineageOf(start: string): readonly string[] {
    let lineage = this.lineages.get(start);
    if (lineage) return lineage;
    const names = new Set([start]);
    for (const name of names) {
      const isKnown = isDeclared(this.project, name.slice(2));
      const parent = isKnown
        ? this.project.shapeOf(name)?.superclass?.name.slice(2)
        : superclassIn(this.observations, name.slice(2));
      if (parent) names.add(`::${parent}`);
    }
    this.lineages.set(start, (lineage = [...names]));
    return lineage;
  }

  /** Drops the classes that another one covers, and widens many to what they share. */
  private folded(alternatives: readonly Type[], kind: "named" | "singleton"): readonly Type[] {
    const names = [...new Set(alternatives.flatMap((type) => (type.kind === kind ? type.name : [])))];
    const covers = (parent: string): boolean =>
      names.includes(parent) && this.project.typeParamsOf(parent).length === 0;
    const widest = names.filter((name) => !this.lineageOf(name).slice(1).some(covers));
    const isLong = widest.length > MAX_CLASSES;
    const shared =
      (widest.length >= FAMILY
        ? firstShared(widest, (name) => this.lineageOf(name).filter((each) => !ROOTS.has(each)))
        : undefined) ??
      (isLong && kind === "named" ? firstShared(widest, (name) => this.mixinsOf(name)) : undefined);
    const others = alternatives.filter((type) => type.kind !== kind);
    if (shared) return [...others, kind === "named" ? this.instanceOf(shared) : singleton(shared)];
    return isLong
      ? [UNTYPED]
      : alternatives.filter((type) => type.kind !== kind || widest.includes(type.name));
  }

  /** The project's own, without those that every object has. */
  private mixinsOf(name: string): string[] {
    const namesAbove = (heir: string): string[] =>
      this.project.ancestors(heir, "instance").map((each) => each.name);
    const universal = namesAbove(OBJECT);
    return namesAbove(name).filter(
      (each) => this.project.modules.get(each)?.kind === "module" && !universal.includes(each),
    );
  }
}

function firstShared(
  names: readonly string[],
  ancestorsOf: (name: string) => readonly string[],
): string | undefined {
  const [first = [], ...others] = names.map(ancestorsOf);
  return first.find((ancestor) => others.every((each) => each.includes(ancestor)));
}
