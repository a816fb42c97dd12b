/** Whether Ruby certainly lacks what a signature declares. Much can define a name that no `def` shows. */
import type { DeferredFact } from "../collect/facts";
import { findModule } from "../environment/declared";
import { once } from "../environment/lazy";
import { librariesForFeature } from "../environment/libraries";
import type { CallableModel, ModuleModel } from "../model/model";
import { foldedName, lastSegment, namespacesOf, prefixOf } from "../model/names";
import { distinct, type Project } from "../model/project";
import type { Side } from "../rbs/ast";
import type { Expr } from "../ruby/ast";
import { forEachChild } from "../ruby/walk";
import { groupBy, memoized } from "../sync/collections";
import { lineageOf } from "./look-up";

const COMMON_CONSTRUCTORS = new Map([
  ["initialize", ["::BasicObject", "::Object"]],
  ["new", ["::Class", "::BasicObject", "::Object"]],
]);
const MIXIN_CALL = /^(?:include|extend|prepend)$/;
/** Code that sets a variable whose name it does not spell out. */
const COMPUTED_VARIABLE = /instance_variable_set(?![ (:"']+@[\w\P{ASCII}]+["']?,)|@[\w\P{ASCII}]*#\{/u;

export interface Surroundings {
  /** The words in the string literals of the project's native extensions, where it has their source. */
  nativeWords: () => ReadonlySet<string> | undefined;
  /** Whether the Ruby that a signature file is about may be among the files that were not read. */
  mayMirrorUnread: (path: string) => boolean;
}

/** With what the workspace adds. */
export interface AbsenceInput extends Surroundings {
  isKnownMacro: (name: string) => boolean;
}

export class Absence {
  private readonly deferred: Map<string, DeferredFact[]>;
  private readonly unnamed: Set<string | undefined>;
  private readonly mentioned: Set<string>;
  private readonly defined: Set<string>;
  /** The features that the code requires, and neither it nor the standard library has. */
  private readonly outside: Set<string>;
  private readonly nativeWords: ReadonlySet<string> | undefined;
  private readonly hasUnreadNativeCode: boolean;

  constructor(
    private readonly project: Project,
    private readonly input: AbsenceInput,
  ) {
    const { files, modules, constants } = project;
    this.deferred = groupBy(
      files.flatMap(({ facts }) => facts.filter((fact) => fact.kind === "deferred")),
      ({ owner }) => project.moduleOf(owner)?.name,
    );
    this.unnamed = new Set(project.unnamed.map(({ owner }) => project.moduleOf(owner)?.name));
    this.mentioned = new Set([...distinct(files, "constantsUsed")].flatMap((path) => path.split("::")));
    const opened = [...modules.values()].filter(({ openings }) => openings.length > 0);
    this.defined = new Set([...opened.map(({ name }) => name), ...constants.keys()].map(lastSegment));
    const paths = files.map(({ file }) => `/${file.path}`);
    const byName = groupBy(paths, (path) => path.replace(/.*\//, ""));
    const isOwn = (feature: string): boolean => {
      const end = `/${feature.replace(/\.rb$/, "")}.rb`;
      return byName.get(end.replace(/.*\//, ""))?.some((path) => path.endsWith(end)) ?? false;
    };
    this.outside = new Set(
      [...distinct(files, "requires")].filter(
        (each) => !isOwn(each) && librariesForFeature(each).length === 0,
      ),
    );
    this.nativeWords = input.nativeWords();
    this.hasUnreadNativeCode =
      this.nativeWords?.size === 0 ||
      (!this.nativeWords && [...this.outside].some((each) => this.isNative(each)));
  }

  /** What an alias stands for, as far as the code shows. */
  targetOf(model: CallableModel): CallableModel {
    const seen = new Set([model]);
    let last = model;
    for (const each of seen) {
      last = each;
      const next = each.kind === "alias" && this.definitionOf(each.owner.name, each.side, each.target);
      if (next) seen.add(next);
    }
    return last;
  }

  /** The definition that a call would reach, of those in the code. */
  definitionOf(owner: string, side: Side, name: string): CallableModel | undefined {
    const { project } = this;
    const own = project.modules.get(owner)?.methods[side].get(name);
    if (own) return own;
    for (const ancestor of project.ancestors(owner, side)) {
      const model = project.modules.get(ancestor.name)?.methods[ancestor.side].get(name);
      if (model) return model;
    }
    return undefined;
  }

  /** The `new` and `initialize` that every class has do not count. */
  lacksMethod(module: ModuleModel, side: Side, name: string): boolean {
    const { project } = this;
    if (!this.isComplete(module.name, name) || this.definitionOf(module.name, side, "method_missing"))
      return false;
    const isInherited = lineageOf(module, side, project).some((ancestor) => {
      const declared = findModule(project.environment, ancestor.name)?.methods(ancestor.side).get(name);
      const isOfAll = COMMON_CONSTRUCTORS.get(name)?.includes(ancestor.name) && module.kind === "class";
      return !isOfAll && (declared?.source ?? "signatures") !== "signatures";
    });
    return (
      !isInherited &&
      this.knowsLineage(module, side) &&
      !this.isLeftToHeirs(module, side, name) &&
      !expectsOfHost(module, side, name.replace(/(?<=[\w\P{ASCII}])=$/u, ""))
    );
  }

  /** No file has its name, be it as a variable's, an attribute's or in a string. */
  lacksVariable(module: ModuleModel, side: Side, name: string): boolean {
    const word = name.replace(/^@+/, "");
    return (
      module.kind === "class" &&
      this.isComplete(module.name, name) &&
      this.knowsLineage(module, side) &&
      !this.setsAnyVariable() &&
      !this.project.files.some(({ file }) => file.text.includes(word))
    );
  }

  /** Only a class is judged: a module's signature may include what it expects of its includers. */
  lacksMixin(module: ModuleModel, side: Side, mixin: string): boolean {
    const { project } = this;
    const isMixedIn = lineageOf(module, side, project).some(({ name }) =>
      project.modules.get(name)?.mixins.some((each) => each.module.name === mixin),
    );
    return (
      module.kind === "class" &&
      !isMixedIn &&
      this.isOwn(mixin) &&
      this.isComplete(module.name, lastSegment(mixin)) &&
      this.knowsLineage(module, side) &&
      !this.passedOn().has(lastSegment(mixin))
    );
  }

  /** For a class, a module or a constant. */
  lacksName(name: string): boolean {
    const { modules, constants, environment } = this.project;
    const [segment, namespace] = [lastSegment(name), prefixOf(name) ?? ""];
    if (
      modules.has(name) ||
      constants.has(name) ||
      (environment.find(name)?.source ?? "signatures") !== "signatures"
    )
      return false;
    // What the code uses and does not define is defined elsewhere, as by another gem.
    if (this.mentioned.has(segment) && !this.defined.has(segment)) return false;
    if (namespace === "") return this.isComplete(undefined, segment) && !this.isRequired(name);
    const inherits = this.project
      .ancestors(namespace, "instance")
      .some((each) => modules.has(`${each.name}::${segment}`) || constants.has(`${each.name}::${segment}`));
    return !inherits && this.isComplete(namespace, segment) && !this.unnamed.has(namespace);
  }

  /** The class is the project's own, and not one of another gem that it only adds to. */
  isOwn(name: string): boolean {
    const { modules, environment } = this.project;
    const isDeclaredElsewhere = (environment.find(name)?.source ?? "signatures") !== "signatures";
    return (
      Boolean(modules.get(name)?.openings.length) &&
      !isDeclaredElsewhere &&
      !this.isRequired(namespacesOf(name).at(-1) ?? name)
    );
  }

  private isComplete(module: string | undefined, word: string): boolean {
    return (
      (module === undefined || this.isOwn(module)) &&
      !this.hasUnreadNativeCode &&
      !this.nativeWords?.has(word)
    );
  }

  private readonly isRequired = memoized((root: string): boolean => {
    const folded = foldedName(root.slice(2));
    const hasFile = this.project.files.some(
      ({ file }) => foldedName(file.path).replace(/^(?:.*\/)?(?:lib|app)\/|[/.].*/g, "") === folded,
    );
    return (
      !hasFile && [...this.outside].some((feature) => foldedName(feature.replace(/\/.*/s, "")) === folded)
    );
  });

  /** By its name, or because it lies beside the project's own Ruby. */
  private isNative(feature: string): boolean {
    const [folder, file = ""] = feature.split("/");
    const isBeside = this.project.files.some(({ file: { path } }) => path.endsWith(`lib/${folder}.rb`));
    return /\.(?:so|bundle)$|[_/](?:ext|native)$/.test(feature) || (isBeside && file === folder);
  }

  /**
   * All that its ancestors define is in the code, or in signatures that can be trusted to be whole. Those of a
   * library's classes cannot: `SimpleDelegator` and `OpenStruct` answer to anything.
   */
  private knowsLineage(module: ModuleModel, side: Side): boolean {
    return lineageOf(module, side, this.project).every(({ name }) => {
      const { kind, source } = findModule(this.project.environment, name) ?? {};
      const isWhole =
        kind === "interface" || source === "core" || (source === "library" && kind === "module");
      return isWhole || this.isFullyKnown(name);
    });
  }

  private readonly setsAnyVariable = once(() =>
    this.project.files.some(({ file }) => COMPUTED_VARIABLE.test(file.text)),
  );

  /** The last segments of the constants that code uses as values, and so may mix in at run time. */
  private readonly passedOn = once(() => {
    const names = new Set<string>();
    const visit = (node: Expr, isStatic: boolean): void => {
      if (node.kind === "constant") names.add(lastSegment(node.path));
      if (isStatic && node.kind === "call" && !node.receiver && MIXIN_CALL.test(node.name)) return;
      if (node.kind === "class" || node.kind === "module") return visit(node.body, true);
      forEachChild(node, (child) => visit(child, isStatic && node.kind === "sequence"));
    };
    for (const { facts } of this.project.files)
      for (const fact of facts) if (fact.kind === "body" && !fact.nesting) visit(fact.code, false);
    return names;
  });

  /** Nothing in its body defines methods that the code does not show. */
  private readonly isFullyKnown = memoized((name: string): boolean => {
    const { project, input } = this;
    if (!this.isOwn(name) || project.modules.get(name)?.computedSuperclass || this.unnamed.has(name))
      return false;
    return (this.deferred.get(name) ?? []).every(({ call }) => {
      if (call.receiver && call.receiver.kind !== "self")
        return !call.args.some(({ kind }) => kind === "self");
      const found = project.findMethod(name, "singleton", call.name);
      return (
        found?.model !== undefined || found?.declared?.source === "core" || input.isKnownMacro(call.name)
      );
    });
  });

  /** A signature may declare what each subclass or includer has to define. */
  private isLeftToHeirs({ name: owner, kind }: ModuleModel, side: Side, name: string): boolean {
    const { project } = this;
    const isHeir = (heir: string, heirSide: Side): boolean =>
      project.ancestors(heir, heirSide).some((each) => each.name === owner && each.side === side);
    const sides: Side[] = kind === "module" ? ["instance", "singleton"] : [side];
    return [...project.modules.keys()].some((heir) =>
      sides.some((each) => isHeir(heir, each) && this.definitionOf(heir, each, name)),
    );
  }
}

/** A module's code calls it, so it is a method of whatever the module is mixed into. */
function expectsOfHost({ kind, methods }: ModuleModel, side: Side, name: string): boolean {
  const calls = (node: Expr): boolean => {
    let found =
      node.kind === "call" && node.name === name && (!node.receiver || node.receiver.kind === "self");
    forEachChild(node, (child) => (found ||= calls(child)));
    return found;
  };
  const definitions = [...methods[side].values()].flatMap((model) =>
    model.kind === "method" ? model.definitions : [],
  );
  return kind === "module" && side === "instance" && definitions.some(({ body }) => body && calls(body));
}
