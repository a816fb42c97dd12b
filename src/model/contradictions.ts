/** Where the code certainly gives what a stated type leaves out. Prose is corrected; checked notations are only noted. */
import type { Side, Type } from "../rbs/ast";
import { printType } from "../rbs/printer";
import { alternativesOf, literal, LITERAL_CLASSES, named, sameType, union, withoutNil } from "../rbs/types";
import type { Place } from "../text/source";
import type { CallableModel, Origin, Slot, VariableModel } from "./model";
import type { Project } from "./project";
import { isProse } from "./slots";

/** A slot that a signature or an annotation has typed. `place` is the definition in the Ruby. */
export interface StatedSlot {
  member: CallableModel | VariableModel;
  part: "result" | "value" | { parameter: string };
  slot: Slot;
  place: Place;
}

const CAUSES = {
  gives: "the code also gives",
  default: "its default is",
  tested: "the code tests it for",
  passed: "the project passes it",
  unset: "it can be read before it is set, and is then",
  disjoint: "the code only gives",
  observed: "a run showed",
};

export interface Contradiction extends StatedSlot {
  origin: Origin;
  /** As its author wrote it. */
  stated: Type;
  /** What `stated` leaves out. */
  shown: Type;
  corrected: Type;
  cause: keyof typeof CAUSES;
}

/** A slot's type before any correction. */
export function typeAsWritten(project: Project, slot: Slot): Type {
  return project.contradicted.get(slot)?.stated ?? slot.type;
}

/** Notes those of `shown` that the slot leaves out. With `disjoint`, they are all that it can hold. */
export function contradict(
  project: Project,
  subject: StatedSlot,
  shown: readonly Type[],
  cause: Contradiction["cause"],
): void {
  const { slot, member } = subject;
  const earlier = project.contradicted.get(slot);
  const current = earlier?.corrected ?? slot.type;
  const missing =
    cause === "disjoint" ? shown : shown.flatMap((type) => leftOut(project, current, type, member));
  if (missing.length === 0) return;
  const adds = cause !== "disjoint";
  const contradiction: Contradiction = {
    ...subject,
    origin: slot.origin,
    stated: typeAsWritten(project, slot),
    shown: union(adds && earlier ? [earlier.shown, ...missing] : missing),
    corrected: union(adds ? [current, ...missing] : missing),
    cause: adds && earlier && earlier.cause !== cause ? "gives" : cause,
  };
  if (earlier) Object.assign(earlier, contradiction);
  else if (!subject.place.file.isEvidence) project.contradictions.push(contradiction);
  project.contradicted.set(slot, earlier ?? contradiction);
  if (isProse(slot.origin)) slot.type = contradiction.corrected;
}

/** As in "the result of `A#b` is said to be `String`, but the code also gives `nil`". */
export function describeContradiction({ member, part, stated, shown, cause }: Contradiction): string {
  const sign = member.kind === "variable" ? " " : member.side === "instance" ? "#" : ".";
  const name = `\`${member.owner.name.slice(2)}${sign}${member.name}\``;
  const subject =
    part === "value" ? name : `${part === "result" ? "the result" : `\`${part.parameter}\``} of ${name}`;
  const text = (type: Type): string => `\`${printType(type).replace(/(?<![\w\P{ASCII}"'])::/gu, "")}\``;
  return `${subject} is said to be ${text(stated)}, but ${CAUSES[cause]} ${text(shown)}`;
}

/** The member in which `self` and `instance` have their meaning. */
type SelfScope = Pick<CallableModel, "owner" | "side">;

/** The alternatives of `shown` that `stated` certainly does not admit. A literal counts as its class, unless among literals. */
export function leftOut(project: Project, stated: Type, shown: Type, member?: SelfScope): Type[] {
  const admitted = casesOf(stated);
  return casesOf(shown).flatMap((type) => {
    if (admitted.some((other) => mayShare(project, other, type, member))) return [];
    if (type.kind !== "literal" || type.of === "boolean") return [type];
    return admitted.some((other) => other.kind === "literal" && other.of === type.of)
      ? [type]
      : [named(LITERAL_CLASSES[type.of])];
  });
}

/** Whether two types have no value in common but `nil` and empty collections. */
export function sharesNothing(project: Project, stated: Type, shown: Type, member?: SelfScope): boolean {
  return casesOf(withoutNil(shown)).every(
    (type) => type.kind !== "bot" && !casesOf(stated).some((other) => mayShare(project, other, type, member)),
  );
}

function mayShare(project: Project, stated: Type, shown: Type, member: SelfScope | undefined): boolean {
  const differInside =
    stated.kind === "named" &&
    shown.kind === "named" &&
    stated.name === shown.name &&
    /^::(?:Array|Set|Hash)$/.test(stated.name) &&
    stated.args.some(
      (arg, index) => shown.args[index] && sharesNothing(project, arg, shown.args[index], member),
    );
  return !differInside && mayOverlap(project, stated, shown, member);
}

const BOOLEANS = [literal("boolean", "true"), literal("boolean", "false")];
/** Their values can be of no other class, and cannot be extended with a module. */
const FINAL_CLASS = /^::(?:NilClass|TrueClass|FalseClass|Symbol|Integer|Float)$/;

function casesOf(type: Type): Type[] {
  return alternativesOf(type).flatMap((each) => (each.kind === "bool" ? BOOLEANS : each));
}

interface ClassOfValue {
  name: string;
  side: Side;
}

function mayOverlap(project: Project, stated: Type, shown: Type, member: SelfScope | undefined): boolean {
  if (stated.kind === "literal" && shown.kind === "literal") return sameType(stated, shown);
  const [a, b] = [classOf(stated, member), classOf(shown, member)];
  if (!a || !b) return true;
  const inherits = (heir: ClassOfValue, parent: ClassOfValue): boolean =>
    project
      .ancestors(heir.name, heir.side)
      .some(({ name, side }) => name === parent.name && side === parent.side);
  if (inherits(a, b) || inherits(b, a)) return true;
  const isFinal = ({ name, side }: ClassOfValue): boolean => side === "instance" && FINAL_CLASS.test(name);
  if (isFinal(a) || isFinal(b)) return false;
  // Any object may be extended with a module, and an undeclared class may inherit from anything.
  const isOpenEnded = (own: ClassOfValue, other: ClassOfValue): boolean =>
    (own.side === "instance" && other.side === "instance" && project.shapeOf(own.name)?.kind === "module") ||
    project.ancestors(own.name, own.side).some(({ name }) => {
      const module = project.modules.get(name);
      return module?.computedSuperclass || (!module?.openings.length && !project.environment.find(name));
    });
  return isOpenEnded(a, b) || isOpenEnded(b, a);
}

/** Absent for a type that is not about one class, such as an interface, an alias or a variable. */
function classOf(type: Type, member: SelfScope | undefined): ClassOfValue | undefined {
  const instance = (name: string): ClassOfValue => ({ name, side: "instance" });
  switch (type.kind) {
    case "named":
      return /::\p{Lu}[^:]*$/u.test(type.name) ? instance(type.name) : undefined;
    case "singleton":
      return { name: type.name, side: "singleton" };
    case "nil":
      return instance("::NilClass");
    case "literal":
      if (type.of !== "boolean") return instance(LITERAL_CLASSES[type.of]);
      return instance(type.value === "true" ? "::TrueClass" : "::FalseClass");
    case "tuple":
      return instance("::Array");
    case "record":
      return instance("::Hash");
    case "proc":
      return instance("::Proc");
    case "self":
      // A module's methods run on whatever it is mixed into.
      return member && (member.side === "singleton" || member.owner.kind === "class")
        ? { name: member.owner.name, side: member.side }
        : undefined;
    case "instance":
      return member?.owner.kind === "class" ? instance(member.owner.name) : undefined;
    default:
      return undefined;
  }
}
