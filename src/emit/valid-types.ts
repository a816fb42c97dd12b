import { bindTypeParams } from "../environment/ancestors";
import { isFromSignatureFile } from "../merge/existing-signatures";
import { fitArguments } from "../model/generics";
import type { Project } from "../model/project";
import type { Callable, MethodType, NamedType, Param, Type, TypeParam } from "../rbs/ast";
import { mapAndFold, mapTypeParams, substitute, withType } from "../rbs/map-types";
import { isWritableKeyword, type RbsVersion } from "../rbs/names";
import { isKeyword, named, UNTYPED } from "../rbs/types";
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
  readonly rbsVersion: RbsVersion;
  /** The type parameters that `typeParams` has given another name, since theirs cannot be written. */
  private readonly respelled = new Set<TypeParam>();

  constructor(
    private readonly project: Project,
    private readonly roster: Roster,
  ) {
    this.rbsVersion = roster.rbsVersion;
  }

  type(type: Type, setting: Setting): Type {
    switch (type.kind) {
      case "untyped":
        return type;
      case "void":
        return UNTYPED;
      case "self":
        return setting.self ? type : UNTYPED;
      case "instance":
      case "class":
        return setting.classish ? type : UNTYPED;
      case "variable": {
        const param = setting.variables.findLast(({ name }) => name === type.name);
        if (!param) return UNTYPED;
        return this.respelled.has(param) ? { kind: "variable", name: inAscii(type.name) } : type;
      }
      case "named":
        return this.named(type, setting);
      case "singleton": {
        const arity = this.rbsVersion === 4 ? type.args.length : 0;
        if (!/::[A-Z][^:]*$/.test(type.name) || !this.roster.use(type.name, "type", arity)) return UNTYPED;
        const args = arity > 0 ? this.applied({ ...type, kind: "named" }, setting).args : [];
        return { ...type, args };
      }
      case "proc":
        return this.callable(type, setting);
      case "record":
        if (type.fields.length === 0) return { kind: "named", name: "::Hash", args: [UNTYPED, UNTYPED] };
        return this.withValidParts(type, setting);
      case "union":
      case "intersection":
      case "tuple":
      case "optional":
        return this.withValidParts(type, setting);
      default:
        return type;
    }
  }

  /** A name that is known to be usable, with valid arguments. */
  applied(type: NamedType, setting: Setting): NamedType {
    const isForeign = this.roster.foreign.has(type.name);
    const fitted = isForeign ? type : fitArguments(type, this.project.typeParamsOf(type.name));
    if (fitted.args.length === 0) return fitted;
    const args = fitted.args.map((arg) => this.orVoid(arg, setting));
    return args.every((arg, index) => arg === fitted.args[index]) ? fitted : named(fitted.name, args);
  }

  methodType<T extends MethodType>(methodType: T, setting: Setting): T {
    if (methodType.typeParams.length === 0) return this.callable(methodType, setting);
    const inner = { ...setting, variables: [...setting.variables, ...methodType.typeParams] };
    const typeParams = this.typeParams(methodType.typeParams, inner);
    return { ...this.callable(methodType, inner), typeParams };
  }

  typeParams(params: readonly TypeParam[], setting: Setting): readonly TypeParam[] {
    const allowed = this.rbsVersion === 4 ? params : params.map((param) => this.forVersion3(param));
    const valid = mapTypeParams(allowed, (bound) =>
      this.type(bound, { ...STANDALONE, variables: setting.variables }),
    );
    return valid.map((param) =>
      param.upperBound?.kind === "untyped" ? { ...param, upperBound: undefined } : param,
    );
  }

  readonly isUnwritableKeyword = (param: Param): boolean =>
    isKeyword(param) && !isWritableKeyword(param.name ?? "", this.rbsVersion);

  /** A type alias of Ruby's that is deprecated, or that one version of rbs lacks, is spelled out. */
  private named(type: NamedType, setting: Setting): Type {
    const declared = this.project.environment.find(type.name);
    if (declared && (declared.onlyIn || declared.deprecated) && !isFromSignatureFile(declared)) {
      if (declared.kind === "typeAlias")
        return this.type(substitute(declared.type, bindTypeParams(declared.typeParams, type.args)), setting);
      if (declared.deprecated) return UNTYPED;
    }
    return this.roster.use(type.name, "type", type.args.length) ? this.applied(type, setting) : UNTYPED;
  }

  private forVersion3(param: TypeParam): TypeParam {
    const name = inAscii(param.name);
    if (name !== param.name) this.respelled.add(param);
    return { ...param, name, lowerBound: undefined };
  }

  private withValidParts(type: Type, setting: Setting): Type {
    return mapAndFold(type, (child) => this.type(child, setting));
  }

  private orVoid(type: Type, setting: Setting): Type {
    return type.kind === "void" ? type : this.type(type, setting);
  }

  private callable<T extends Callable>(callable: T, setting: Setting): T {
    const { block, selfType } = callable;
    // RBS allows no block after `(?)`.
    const params = callable.params ? this.params(callable.params, setting) : block ? ANY_ARGUMENTS : null;
    const returns = this.orVoid(callable.returns, setting);
    const validBlock = block && this.callable(block, setting);
    // Nearly all are valid as they are, and copying each would double the time of this stage.
    if (params === callable.params && returns === callable.returns && validBlock === block && !selfType)
      return callable;
    return {
      ...callable,
      params,
      returns,
      block: validBlock,
      selfType: selfType && this.type(selfType, setting),
    };
  }

  /** A keyword that cannot be spelled stays legal through `**untyped`. */
  private params(params: readonly Param[], setting: Setting): readonly Param[] {
    let valid = params;
    let index = 0;
    for (const param of params) {
      const type = this.type(param.type, setting);
      if (type !== param.type) valid = valid.with(index, withType(param, type));
      index++;
    }
    if (!valid.some(this.isUnwritableKeyword)) return valid;
    const kept = valid.filter((param) => !this.isUnwritableKeyword(param) && param.kind !== "keywordRest");
    return [...kept, { kind: "keywordRest", type: UNTYPED }];
  }
}

/** `Tü` gives `T_fc`. */
function inAscii(name: string): string {
  return name.replace(/\W/g, (character) => `_${character.charCodeAt(0).toString(16)}`);
}
