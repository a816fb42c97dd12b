/** Methods, attributes and aliases of the model as RBS members. */
import { located } from "../diagnostics/diagnostic";
import { differsByVersion, unwritableName } from "../diagnostics/emit";
import { firstAlong } from "../model/method-lookup";
import type {
  AliasModel,
  AttributeModel,
  CallableModel,
  InheritedVisibility,
  ModuleModel,
  VariableModel,
} from "../model/model";
import { ALWAYS_PRIVATE } from "../environment/signature-methods";
import { type Ancestor, findModule } from "../environment/declared";
import { memberName } from "../model/names";
import { overloadsOf } from "../model/overloads";
import type { AliasMember, AttributeMember, MethodMember, Overload, Side, Visibility } from "../rbs/ast";
import { isWritableAttribute, isWritableKeyword, isWritableMethod, isWritableVariable } from "../rbs/names";
import { sameType } from "../rbs/types";
import { decorations, type EmitContext, type Entry } from "./context";
import { inheritedOverloads } from "./inherited-overloads";
import type { Setting } from "./valid-types";

/** `overload`: the environment has it too, so it must end in `...`. */
type Form = "plain" | "overload" | "omit";

type Named = CallableModel | InheritedVisibility;

export function callableEntries(module: ModuleModel, context: EmitContext): Entry[] {
  return new CallableEmitter(module, context).entries();
}

class CallableEmitter {
  private readonly forms = new Map<Named, Form>();
  private readonly settings: Record<Side, Setting>;
  private readonly ancestors: Partial<Record<Side, Ancestor[]>> = {};
  private readonly hasDeclarations: boolean;

  constructor(
    private readonly module: ModuleModel,
    private readonly context: EmitContext,
  ) {
    const { project } = context;
    this.settings = {
      instance: { variables: project.typeParamsOf(module.name), self: true, classish: true },
      singleton: { variables: [], self: true, classish: true },
    };
    this.hasDeclarations =
      project.environment.find(module.name) !== undefined ||
      module.mixins.some((mixin) => mixin.module.name.includes("::_"));
  }

  entries(): Entry[] {
    const { module } = this;
    const entries: Entry[] = [];
    const add = (model: CallableModel): void => {
      const form = this.formOf(model);
      const member = form === "omit" ? undefined : this.memberOf(model, form);
      if (member) entries.push({ member, model });
    };
    module.methods.instance.forEach(add);
    module.methods.singleton.forEach(add);
    for (const model of module.inheritedVisibility) {
      if (!this.changesVisibility(model) || this.formOf(model) !== "plain") continue;
      const overloads = inheritedOverloads(module, model.side, model.name, this.context.project);
      entries.push({ member: this.method(model, overloads), model });
    }
    return entries;
  }

  /** Absent where another model's member covers this one. */
  private memberOf(
    model: CallableModel,
    form: Form,
  ): MethodMember | AttributeMember | AliasMember | undefined {
    const { project, options } = this.context;
    const { comment, annotations } = decorations(model, options);
    if (form === "plain" && model.kind === "alias" && this.canAlias(model)) {
      return {
        kind: "alias",
        name: model.name,
        target: model.target,
        side: model.side,
        comment,
        annotations,
      };
    }
    if (form === "plain" && (model.kind === "reader" || model.kind === "writer") && isAttributeName(model)) {
      return this.attribute(model);
    }
    const twin = this.moduleFunctionTwin(model);
    if (twin && model.side === "instance") return undefined;
    const method = this.method(model, overloadsOf(model, project));
    method.comment = comment;
    method.annotations = annotations;
    if (twin) method.side = "both";
    if (form === "overload") method.overloading = true;
    return method;
  }

  private method(model: Named, overloads: readonly Overload[]): MethodMember {
    const { name, side, site } = model;
    const { valid, diagnostics } = this.context;
    for (const { params } of overloads) {
      if (!params?.some(this.context.valid.isUnwritableKeyword)) continue;
      for (const { name = "" } of params.filter(this.context.valid.isUnwritableKeyword))
        diagnostics.push(located(site, unwritableName("keyword", name, isWritableKeyword(name, 4))));
    }
    const setting = side === "instance" ? this.settings.instance : this.settings.singleton;
    return {
      kind: "method",
      name,
      side,
      visibility: isSaidPrivate(model) ? "private" : undefined,
      overloads: overloads.map((overload) => valid.methodType(overload, setting)),
      overloading: false,
      comment: undefined,
      annotations: undefined,
    };
  }

  /** An attribute declares its variable too, and Steep rejects a variable with two types, even an ancestor's. */
  private contradictsVariable(
    { kind, side, slot }: AttributeModel,
    variable: string,
    other: CallableModel | undefined,
  ): boolean {
    if (slot.type.kind === "untyped") return false;
    const rivals = [
      this.module.variables[side].get(variable) ?? this.inheritedVariable(side, variable),
      kind === "writer" && other?.kind === "reader" ? other : undefined,
    ];
    return rivals.some(
      (rival) => rival && rival.slot.type.kind !== "untyped" && !sameType(rival.slot.type, slot.type),
    );
  }

  /** What gives a variable its type among the ancestors: the farthest, since the nearer ones give way to it. */
  private inheritedVariable(side: Side, variable: string): VariableModel | AttributeModel | undefined {
    const { project } = this.context;
    let found: VariableModel | AttributeModel | undefined;
    for (const ancestor of this.ancestorsOn(side)) {
      const module = project.modules.get(ancestor.name);
      const methods = module?.methods[ancestor.side];
      const method = methods?.get(variable.slice(1)) ?? methods?.get(`${variable.slice(1)}=`);
      const attribute = method?.kind === "reader" || method?.kind === "writer" ? method : undefined;
      found = module?.variables[ancestor.side].get(variable) ?? attribute ?? found;
    }
    return found;
  }

  private ancestorsOn(side: Side): Ancestor[] {
    return (this.ancestors[side] ??= this.context.ancestry.inheritedBy(this.module.name, side));
  }

  private attribute(model: AttributeModel): AttributeMember | undefined {
    const { kind, side, slot, definition } = model;
    const name = kind === "writer" ? model.name.slice(0, -1) : model.name;
    const other = this.module.methods[side].get(kind === "writer" ? name : `${name}=`);
    const isAccessor =
      (other?.kind === "reader" || other?.kind === "writer") &&
      other.kind !== kind &&
      other.slot === slot &&
      other.visibility === model.visibility &&
      this.formOf(other) === "plain";
    if (isAccessor && kind === "writer") return undefined;
    const { variable } = definition;
    const isOtherVariable =
      variable &&
      variable !== `@${name}` &&
      /^@[^@]/.test(variable) &&
      isWritableVariable(variable, this.context.options.rbsVersion);
    const { comment, annotations } = decorations(model, this.context.options);
    return {
      kind: "attribute",
      access: isAccessor ? "accessor" : kind,
      name,
      side,
      visibility: isSaidPrivate(model) ? "private" : undefined,
      variable: this.contradictsVariable(model, variable ?? `@${name}`, other)
        ? null
        : isOtherVariable
          ? variable
          : undefined,
      type: this.context.valid.type(slot.type, this.settings[side]),
      comment,
      annotations,
    };
  }

  /** The other half of a method that `def self?.name` can stand for. */
  private moduleFunctionTwin(model: CallableModel): CallableModel | undefined {
    if (model.kind !== "method" || this.module.kind !== "module" || this.module.methods.singleton.size === 0)
      return undefined;
    const instance = this.module.methods.instance.get(model.name);
    const singleton = this.module.methods.singleton.get(model.name);
    if (instance?.kind !== "method" || singleton?.kind !== "method") return undefined;
    const isPair =
      instance.definitions[0] === singleton.definitions[0] &&
      instance.visibility === "private" &&
      singleton.visibility === "public" &&
      this.formOf(instance) === this.formOf(singleton);
    return isPair ? (model === instance ? singleton : instance) : undefined;
  }

  /** In RBS an alias needs a declared target, and takes that one's visibility. */
  private canAlias(alias: AliasModel): boolean {
    const own = this.module.methods[alias.side].get(alias.target);
    if (own?.kind === "alias") return false;
    if (own && this.formOf(own) !== "omit")
      return own.visibility === alias.visibility && !ALWAYS_PRIVATE.has(own.name);
    const here = this.context.overlaps.declaredMethod(this.module.name, alias.side, alias.target);
    const visibility =
      here && !here.onlyIn ? here.visibility : this.inheritedVisibility(alias.side, alias.target);
    return visibility === alias.visibility;
  }

  /** Absent where no ancestor declares the method in the output, or in both versions of rbs. */
  private inheritedVisibility(side: Side, name: string): Visibility | undefined {
    const { project, ancestry, options } = this.context;
    return firstAlong(this.ancestorsOn(side), name, (ancestor) => {
      const declared = findModule(project.environment, ancestor.name)?.methods(ancestor.side).get(name);
      if (declared && !declared.onlyIn) return declared.visibility;
      const model = ancestry.links.has(ancestor.name)
        ? project.modules.get(ancestor.name)?.methods[ancestor.side].get(name)
        : undefined;
      const isWritten = model && !declared && (options.private || model.visibility === "public");
      return isWritten ? model.visibility : undefined;
    });
  }

  private changesVisibility({ name, side, visibility }: InheritedVisibility): boolean {
    const { project } = this.context;
    if (this.module.methods[side].has(name) || ALWAYS_PRIVATE.has(name)) return false;
    const restatesAncestor = project
      .ancestors(this.module.name, side)
      .some(
        ({ name: other }) =>
          other !== this.module.name &&
          project.modules.get(other)?.inheritedVisibility.some((change) => change.name === name),
      );
    const inherited = this.inheritedVisibility(side, name);
    return inherited !== undefined && (inherited !== visibility || restatesAncestor);
  }

  private formOf(model: Named): Form {
    if (!this.hasDeclarations && this.context.options.private && isWritableMethod(model.name)) return "plain";
    let form = this.forms.get(model);
    if (!form) this.forms.set(model, (form = this.chooseForm(model)));
    return form;
  }

  private chooseForm(model: Named): Form {
    const { name, side, site } = model;
    const { options, overlaps, diagnostics } = this.context;
    if (!options.private && isSaidPrivate(model)) return "omit";
    if (!isWritableMethod(name)) {
      diagnostics.push(located(site, unwritableName("method name", JSON.stringify(name))));
      return "omit";
    }
    const declared = this.hasDeclarations ? overlaps.declaredMethod(this.module.name, side, name) : undefined;
    const overlap = overlaps.of(declared, this.module.name);
    if (overlap !== "beside") return overlap === "none" ? "plain" : "omit";
    if (!declared?.onlyIn || this.inheritedVisibility(side, name)) return "overload";
    diagnostics.push(located(site, differsByVersion(memberName(this.module.name, side, name))));
    return "omit";
  }
}

function isSaidPrivate({ name, side, visibility }: Named): boolean {
  return visibility === "private" && !(side === "instance" && ALWAYS_PRIVATE.has(name));
}

/** RBS takes any attribute whose name ends in `=` for a writer. */
function isAttributeName({ kind, name }: AttributeModel): boolean {
  const base = kind === "writer" ? name.slice(0, -1) : name;
  return isWritableAttribute(base) && !base.endsWith("=");
}
