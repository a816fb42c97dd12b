/** The members of Data and Struct classes, which take their types from the calls that fill them. */
import type { MethodModel, ModuleModel } from "../../merge/model";
import type { Holder } from "../tables";
import type { Program } from "../program/program";
import type { Variable } from "../program/variables";
import { NIL, UNKNOWN } from "../values/value";
import type { Call } from "./call";

/** By the member's name, and in their order. A member whose reader was replaced has none. */
function membersOf(
  { variables }: Program,
  { record, methods }: ModuleModel,
): Map<string, Variable | undefined> {
  return new Map(
    record?.members.map((name) => {
      const reader = methods.instance.get(name);
      return [name, reader?.kind === "reader" ? variables.behind(reader) : undefined];
    }),
  );
}

/** Whether nothing but the generated constructor sets a record's members. */
export function hasPlainConstructor({ closedWorld, hierarchy }: Program, module: ModuleModel): boolean {
  if (!closedWorld || !module.record) return false;
  const holder: Holder = { name: module.name, side: "instance" };
  return [holder, ...hierarchy.heirsOf(holder)].every(({ name }) => {
    const methods = hierarchy.moduleNamed(name)?.methods;
    return [methods?.instance.get("initialize"), methods?.singleton.get("new")].every(
      (method) =>
        !method || (method.kind === "method" && method.definitions.every(({ generated }) => generated)),
    );
  });
}

export function passMembers(program: Program, { owner, name, side }: MethodModel, call: Call): void {
  if (!owner.record) return;
  if (side === "singleton" ? name === "new" || name === "[]" : name === "with")
    fillMembers(program, owner, call);
}

function fillMembers(program: Program, module: ModuleModel, call: Call): void {
  const { positional, keywords, spread } = call;
  const isPartial = call.name === "with" || module.record?.of === "data";
  const byName = keywords && positional.length === 0 && module.record?.keywordInit !== false;
  [...membersOf(program, module)].forEach(([name, variable], index) => {
    const argument = byName
      ? keywords.named.get(name)
      : (positional[index] ?? (index === positional.length ? keywords?.hash : undefined));
    const value = argument?.value ?? (spread || keywords?.open ? UNKNOWN : isPartial ? undefined : NIL);
    if (variable && value) program.storage.write(variable, value);
  });
}
