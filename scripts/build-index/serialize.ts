/** Writes one name in the format that src/environment/index-format.ts describes. */
import {
  type Declared,
  type DeclaredMethod,
  type DeclaredModule,
  isModule,
} from "../../src/environment/declared";
import type { MethodRecord, NameRecord } from "../../src/environment/index-format";
import type { Side, TypeParam } from "../../src/rbs/ast";
import { printMethodType, printType } from "../../src/rbs/printer";
import { VOID } from "../../src/rbs/types";

const SIDES: readonly Side[] = ["singleton", "instance"];

/** The annotations that say something about types. The others are documentation. */
const KEPT_ANNOTATIONS = new Set(["implicitly-returns-nil", "pure"]);

/** `in3` is what rbs 3 says of the same name. */
export function serialize(declared: Declared, in3: Declared | undefined): string {
  const files: string[] = [];
  const methods = isModule(declared)
    ? SIDES.flatMap((side) =>
        [...declared.methods(side).values()].map((method) => methodRecord(method, side, files)),
      )
    : [];
  const record: NameRecord = {
    ...nameRecord(declared),
    paramsIn3: otherParams(declared, in3),
    deprecated: declared.deprecated || undefined,
    files: unlessEmpty(files),
  };
  const header = [declared.name, declared.kind, declared.onlyIn ?? "", JSON.stringify(record)].join("\t");
  return [header, ...methods.map((method) => `\t${JSON.stringify(method)}`)].join("\n");
}

function otherParams(declared: Declared, other: Declared | undefined): string | undefined {
  if (!isModule(declared) || !isModule(other)) return undefined;
  const written = printParams(other.typeParams);
  return written === printParams(declared.typeParams) ? undefined : (written ?? "");
}

function nameRecord(declared: Declared): NameRecord {
  switch (declared.kind) {
    case "constant":
      return { type: printType(declared.type) };
    case "typeAlias":
      return { params: printParams(declared.typeParams), type: printType(declared.type) };
    case "moduleAlias":
      return { type: declared.target, ofClass: declared.of === "class" || undefined };
    default:
      return moduleRecord(declared);
  }
}

function moduleRecord(module: DeclaredModule): NameRecord {
  return {
    params: printParams(module.typeParams),
    type: module.superclass && printType(module.superclass),
    selfTypes: unlessEmpty(module.selfTypes.map((type) => printType(type))),
    mixins: unlessEmpty(module.mixins.map(({ how, module }) => [how, printType(module)])),
    variables: unlessEmpty(
      SIDES.flatMap((side) =>
        [...module.variables(side)].map(([name, type]): [Side, string, string] => [
          side,
          name,
          printType(type),
        ]),
      ),
    ),
  };
}

/** Adds the files that it mentions to `files`. */
function methodRecord(method: DeclaredMethod, side: Side, files: string[]): MethodRecord {
  const { locations } = method;
  return {
    name: method.name,
    singleton: side === "singleton" || undefined,
    private: method.visibility === "private" || undefined,
    attribute: method.form === "attribute" || undefined,
    aliasOf: method.aliasOf,
    overloading: method.overloading || undefined,
    onlyIn: method.onlyIn,
    types: unlessEmpty(
      method.overloads.map(({ annotations = [], ...methodType }, index) => {
        const [file = "", ...span] = locations[index]?.split(":") ?? [];
        if (!files.includes(file)) files.push(file);
        const kept = annotations.filter((annotation) => KEPT_ANNOTATIONS.has(annotation));
        return [printMethodType(methodType), files.indexOf(file), span.join(":"), ...kept];
      }),
    ),
  };
}

function printParams(typeParams: readonly TypeParam[]): string | undefined {
  const method = printMethodType({ typeParams, params: [], returns: VOID });
  return typeParams.length > 0 ? method.slice(0, method.lastIndexOf("]") + 1) : undefined;
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}
