/** Instance, class and global variables. One that several relatives mention is one variable. */
import { isModule } from "../../environment/declared";
import type { AttributeModel, ModuleModel, Slot, VariableModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { Side, Type } from "../../rbs/ast";
import { SIDES } from "../../rbs/types";
import { append, ensure, type Holder, SideMap } from "../tables";
import { Cell } from "../values/solver";
import { NONE } from "../values/value";
import type { Initialization } from "./initialization";
import { ANY_OBJECT, holderOf, type Kinship } from "./kinship";
import type { Prose } from "./prose";

/** An annotated or declared type, in terms of the type variables of `holder`. */
export interface Given {
  type: Type;
  holder: Holder;
  /** It is that of the variable itself, and not of an attribute. */
  exact: boolean;
}

export class Variable extends Cell {
  /** Its declarations, in each relative that assigns it. */
  readonly declarations: VariableModel[] = [];
  readonly attributes: AttributeModel[] = [];
  /** Every object that has it sets it before anything can read it. */
  initialized = true;
  /** Some code may read it before it is set. */
  readUnset = false;
  given: Given | undefined = undefined;
  /** Set where prose gives it that type. */
  prose: Prose | undefined = undefined;
  /** `nil` and the classes that code tests it for. */
  readonly tested = new Cell();
  /** Set where it has been observed: that, with what is assigned to it that is known. */
  observed: Cell | undefined = undefined;

  constructor(readonly name: string) {
    super();
  }
}

/** One module's mention of a variable, and a node of a union-find forest. */
interface Mention {
  name: string;
  parent: Mention | undefined;
  declaration: VariableModel | undefined;
  attributes: AttributeModel[];
  initialized: boolean;
  variable: Variable | undefined;
}

/** The mentions of one name that meet in an object. */
interface Meeting {
  first: Mention;
  assigned: boolean;
}

export class Variables {
  readonly all: Variable[] = [];
  private readonly mentions = new SideMap<Map<string, Mention>>();
  private readonly heritable = new SideMap<readonly Mention[]>();
  private readonly visible = new SideMap<Map<string, Variable | null>>();
  private readonly byName = new Map<string, Variable[]>();
  private readonly byAttribute = new Map<Slot, Variable>();

  constructor(
    private readonly project: Project,
    private readonly kinship: Kinship,
    private readonly initialization: Initialization,
  ) {
    const holders: Holder[] = [];
    for (const module of kinship.modules) {
      for (const side of SIDES) {
        const holder = { name: module.name, side };
        const mentions = mentionsIn(module, side);
        if (mentions.size > 0) this.register(holder, mentions);
        holders.push(holder);
      }
    }
    for (const holder of holders) this.unite(holder);
    // Where relatives state a variable's type differently, the furthest ancestor has the word.
    const depthOf = (holder: Holder): number => kinship.ancestorsOf(holder).length;
    for (const holder of holders
      .filter((each) => this.mentions.get(each))
      .sort((a, b) => depthOf(a) - depthOf(b))) {
      for (const mention of this.mentions.get(holder)?.values() ?? NONE) this.enter(holder, mention);
    }
  }

  private register(holder: Holder, mentions: Map<string, Mention>): void {
    this.mentions.set(holder, mentions);
    const heritable: Mention[] = [];
    for (const mention of mentions.values()) {
      // `Object` holds the globals, which meet no other mention.
      if (!mention.name.startsWith("$")) heritable.push(mention);
      else mention.initialized = this.initialization.sets(holder, mention.name);
    }
    this.heritable.set(holder, heritable);
  }

  /** The variable that a name means in code whose `self` is the holder. */
  find(holder: Holder, name: string): Variable | undefined {
    const visible = this.visible.get(holder) ?? this.visible.set(holder, new Map());
    let variable = visible.get(name);
    if (variable === undefined) visible.set(name, (variable = this.search(holder, name) ?? null));
    return variable ?? undefined;
  }

  named(name: string): readonly Variable[] {
    return this.byName.get(name) ?? [];
  }

  /** Those that an object of the holder or of one of its heirs may have. */
  ofFamily(holder: Holder): Variable[] {
    return this.kinship
      .familyOf(holder)
      .flatMap((relative) => [...(this.mentions.get(relative)?.values() ?? [])])
      .flatMap((mention) => rootOf(mention).variable ?? []);
  }

  /** An attribute that keeps its value elsewhere, as a Struct's does, has a variable to itself. */
  behind(attribute: AttributeModel): Variable {
    const known = this.byAttribute.get(attribute.slot);
    if (known) return known;
    const { owner, side, slot } = attribute;
    const name = attribute.name.replace(/=$/, "");
    const variable = new Variable(`@${name}`);
    for (const half of [owner.methods[side].get(name), owner.methods[side].get(`${name}=`)]) {
      if ((half?.kind === "reader" || half?.kind === "writer") && half.slot === slot)
        this.addAttribute(variable, half);
    }
    this.all.push(variable);
    return variable;
  }

  private search(holder: Holder, name: string): Variable | undefined {
    let start = holder;
    if (name.startsWith("$")) start = ANY_OBJECT;
    else if (name.startsWith("@@")) start = { name: holder.name, side: "instance" };
    for (const ancestor of this.kinship.ancestorsOf(start)) {
      const mention = this.mentions.get(ancestor)?.get(name);
      if (mention) return rootOf(mention).variable;
    }
    const given = this.declaredFor(start, name);
    return given && Object.assign(new Variable(name), { given });
  }

  /** What the signatures of a holder or of its ancestors say of a variable. */
  private declaredFor(holder: Holder, name: string): Given | undefined {
    for (const ancestor of this.kinship.ancestorsOf(holder)) {
      const declared = this.project.environment.find(ancestor.name);
      const type =
        isModule(declared) && declared.source !== "core" && declared.variables(ancestor.side).get(name);
      if (type && type.kind !== "untyped") return { type, holder: ancestor, exact: true };
    }
    return undefined;
  }

  /** Joins the mentions that meet in one object, and notes which of them that object sets at once. */
  private unite(holder: Holder): void {
    const met = new Map<string, Meeting>();
    for (const ancestor of this.kinship.ancestorsOf(holder)) {
      for (const mention of this.heritable.get(ancestor) ?? NONE) {
        let meeting = met.get(mention.name);
        if (!meeting) met.set(mention.name, (meeting = { first: mention, assigned: false }));
        meeting.assigned ||= mention.declaration !== undefined;
        const root = rootOf(meeting.first);
        if (root !== rootOf(mention)) rootOf(mention).parent = root;
      }
    }
    if (met.size === 0) return;
    const hasHeirs = this.kinship.heirsOf(holder).length > 0;
    const isMixin = holder.side === "instance" && !this.kinship.isClass(holder.name);
    for (const { first, assigned } of met.values()) {
      const { name } = first;
      // A mixin has no objects of its own, and a base class that only reads a variable is taken to have none.
      if (!first.initialized || name.startsWith("@@") || (hasHeirs && (isMixin || !assigned))) continue;
      first.initialized = this.initialization.sets(holder, name);
    }
  }

  private enter(holder: Holder, mention: Mention): void {
    const { name } = mention;
    const root = rootOf(mention);
    if (!root.variable) {
      root.variable = new Variable(name);
      this.all.push(root.variable);
      append(this.byName, name, root.variable);
    }
    const { variable } = root;
    variable.initialized &&= mention.initialized;
    if (mention.declaration) {
      const { slot } = mention.declaration;
      variable.declarations.push(mention.declaration);
      if (slot.origin !== "none" && !variable.given?.exact)
        variable.given = { type: slot.type, holder, exact: true };
    }
    if (!variable.given?.exact) variable.given = this.declaredFor(holder, name) ?? variable.given;
    for (const attribute of mention.attributes.sort((a, b) => (a.name < b.name ? -1 : 1)))
      this.addAttribute(variable, attribute);
  }

  private addAttribute(variable: Variable, attribute: AttributeModel): void {
    variable.attributes.push(attribute);
    this.byAttribute.set(attribute.slot, variable);
    if (attribute.slot.origin !== "none")
      variable.given ??= { type: attribute.slot.type, holder: holderOf(attribute), exact: false };
  }
}

function mentionsIn(module: ModuleModel, side: Side): Map<string, Mention> {
  const mentions = new Map<string, Mention>();
  const mentionOf = (name: string): Mention =>
    ensure(mentions, name, () => ({
      name,
      parent: undefined,
      declaration: undefined,
      attributes: [],
      initialized: true,
      variable: undefined,
    }));
  for (const declaration of module.variables[side].values())
    mentionOf(declaration.name).declaration = declaration;
  for (const method of module.methods[side].values()) {
    if (method.kind === "method" || method.kind === "alias") continue;
    if (method.definition.variable) mentionOf(method.definition.variable).attributes.push(method);
  }
  return mentions;
}

function rootOf(mention: Mention): Mention {
  let root = mention;
  while (root.parent) root = root.parent;
  if (root !== mention) mention.parent = root;
  return root;
}
