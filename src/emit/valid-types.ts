import { fitArguments } from "../merge/generics";
import type { Project } from "../merge/project";
import type { Block, FunctionType, MethodType, NamedType, Param, Type, TypeParam } from "../rbs/ast";
import { mapAndFold, mapTypeParams } from "../rbs/map-types";
import { isWritableKeyword } from "../rbs/names";
import { isKeyword, UNTYPED } from "../rbs/types";
import type { Roster } from "./roster";

/** What a type may mention in some place. */
export interface Setting {
  variables: readonly TypeParam[];
  self: boolean;
  /** `instance` and `class`. */
  classish: boolean;
}

export const STANDALONE: Setting = { variables: [], self: false, classish: false };

const ANY_ARGUMENTS: readonly Param[] = [
  { kind: "rest", type: UNTYPED },
  { kind: "keywordRest", type: UNTYPED },
];

/** Turns what RBS would reject in a type into `untyped`. */
export class ValidTypes {
  constructor(
    private readonly project: Project,
    private readonly roster: Roster,
    private readonly rbsVersion: 3 | 4,
  ) {}

  type(type: Type, setting: Setting): Type {
    switch (type.kind) {
      case "void":
        return UNTYPED;
      case "self":
        return setting.self ? type : UNTYPED;
      case "instance":
      case "class":
        return setting.classish ? type : UNTYPED;
      case "variable":
        return setting.variables.some(({ name }) => name === type.name) ? type : UNTYPED;
      case "named":
        return this.roster.use(type.name, "type", type.args.length) ? this.applied(type, setting) : UNTYPED;
      case "singleton": {
        const arity = this.rbsVersion === 4 ? type.args.length : 0;
        if (!/::[A-Z]\w*$/.test(type.name) || !this.roster.use(type.name, "type", arity)) return UNTYPED;
        const args = arity > 0 ? this.applied({ ...type, kind: "named" }, setting).args : [];
        return { ...type, args };
      }
      case "proc":
        return this.callable(type, setting);
      case "record":
        if (type.fields.length === 0) return { kind: "named", name: "::Hash", args: [UNTYPED, UNTYPED] };
        return mapAndFold(type, (child) => this.type(child, setting));
      case "union":
      case "intersection":
      case "tuple":
      case "optional":
        return mapAndFold(type, (child) => this.type(child, setting));
      default:
        return type;
    }
  }

  /** A name that is known to be usable, with valid arguments. */
  applied(type: NamedType, setting: Setting): NamedType {
    const isForeign = this.roster.foreign.has(type.name);
    const fitted = isForeign ? type : fitArguments(type, this.project.typeParamsOf(type.name));
    return fitted.args.length === 0
      ? fitted
      : { ...fitted, args: fitted.args.map((arg) => this.orVoid(arg, setting)) };
  }

  methodType<T extends MethodType>(methodType: T, setting: Setting): T {
    if (methodType.typeParams.length === 0) return this.callable(methodType, setting);
    const inner = { ...setting, variables: [...setting.variables, ...methodType.typeParams] };
    return { ...this.callable(methodType, inner), typeParams: this.typeParams(methodType.typeParams, inner) };
  }

  typeParams(params: readonly TypeParam[], setting: Setting): readonly TypeParam[] {
    const allowed =
      this.rbsVersion === 4 ? params : params.map((param) => ({ ...param, lowerBound: undefined }));
    return mapTypeParams(allowed, (bound) =>
      this.type(bound, { ...STANDALONE, variables: setting.variables }),
    );
  }

  private orVoid(type: Type, setting: Setting): Type {
    return type.kind === "void" ? type : this.type(type, setting);
  }

  private callable<T extends FunctionType & { block?: Block; selfType?: Type }>(
    callable: T,
    setting: Setting,
  ): T {
    // RBS allows no block after `(?)`.
    const params = callable.params ?? (callable.block ? ANY_ARGUMENTS : null);
    const valid = {
      ...callable,
      params: params && this.params(params, setting),
      returns: this.orVoid(callable.returns, setting),
    };
    if (callable.block) valid.block = this.callable(callable.block, setting);
    if (callable.selfType) valid.selfType = this.type(callable.selfType, setting);
    return valid;
  }

  /** A keyword that cannot be spelled stays legal through `**untyped`. */
  private params(params: readonly Param[], setting: Setting): Param[] {
    const valid = params.map(({ kind, name, variable, type }) => ({
      kind,
      name,
      variable,
      type: this.type(type, setting),
    }));
    if (!valid.some(isUnwritableKeyword)) return valid;
    const kept = valid.filter((param) => !isUnwritableKeyword(param) && param.kind !== "keywordRest");
    return [...kept, { kind: "keywordRest", type: UNTYPED }];
  }
}

export function isUnwritableKeyword(param: Param): boolean {
  return isKeyword(param) && !isWritableKeyword(param.name ?? "");
}
