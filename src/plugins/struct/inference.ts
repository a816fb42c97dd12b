/** The members of Data and Struct classes, which take their types from the calls that fill them. */
import type { Call } from "../../infer/calls/call";
import type { InferenceHooks } from "../../infer/hooks";
import type { Program } from "../../infer/program/program";
import type { Variable } from "../../infer/program/variables";
import type { Holder } from "../../infer/tables";
import { NIL, UNKNOWN } from "../../infer/values/value";
import type { ModuleModel } from "../../model/model";

export const inference: InferenceHooks = {
  seesAllWrites: (program, { owner }) => hasPlainConstructor(program, owner),
  callResult({ program }, _, call, { model }) {
    if (model?.kind !== "method" || !model.owner.fields) return undefined;
    const { owner, name, side } = model;
    if (side === "singleton" ? name === "new" || name === "[]" : name === "with")
      fillMembers(program, owner, call);
    return undefined;
  },
};

/** By the member's name, and in their order. A member whose reader was replaced has none. */
function membersOf(
  { variables }: Program,
  { fields, methods }: ModuleModel,
): Map<string, Variable | undefined> {
  return new Map(
    fields?.names.map((name) => {
      const reader = methods.instance.get(name);
      return [name, reader?.kind === "reader" ? variables.behind(reader) : undefined];
    }),
  );
}

/** Whether nothing but the generated constructor sets the members. */
function hasPlainConstructor({ closedWorld, kinship }: Program, module: ModuleModel): boolean {
  if (!closedWorld || !module.fields) return false;
  const holder: Holder = { name: module.name, side: "instance" };
  return [holder, ...kinship.heirsOf(holder)].every(({ name }) => {
    const methods = kinship.moduleNamed(name)?.methods;
    return [methods?.instance.get("initialize"), methods?.singleton.get("new")].every(
      (method) =>
        !method || (method.kind === "method" && method.definitions.every(({ generated }) => generated)),
    );
  });
}

function fillMembers(program: Program, module: ModuleModel, call: Call): void {
  const { positional, keywords, spread } = call;
  const isPartial = call.name === "with" || module.fields?.readOnly;
  const byName = keywords && positional.length === 0 && module.fields?.keywordInit !== false;
  [...membersOf(program, module)].forEach(([name, variable], index) => {
    const argument = byName
      ? keywords.named.get(name)
      : (positional[index] ?? (index === positional.length ? keywords?.hash : undefined));
    const value = argument?.value ?? (spread || keywords?.open ? UNKNOWN : isPartial ? undefined : NIL);
    if (variable && value) program.storage.write(variable, value);
  });
}
