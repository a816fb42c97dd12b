/**
 *     def_delegators :@mails, :size              def size: (?) -> untyped
 *     def_delegator :@mails, :first, :oldest     def oldest: (?) -> untyped
 *     delegate [:clear] => :@mails               def clear: (?) -> untyped
 *
 * Under SingleForwardable, and with `single` in their names, they define class methods.
 */
import { singletonOf } from "../../collect/context";
import { arrayValue, symbolValue, textOf, DYNAMIC, type StaticValue } from "../../collect/static-values";
import { forwarding, targetOf } from "../../collect/macros/delegation";
import { MethodMaker } from "../../collect/macros/generate";
import { type Handler, type MacroCall, namesIn } from "../../collect/macros/invocation";

export const defDelegator: Handler = (call) => {
  const [target, method = DYNAMIC, renamed = method] = call.args;
  const [name] = namesIn([renamed], call);
  if (name !== undefined) define(call, name, target, textOf(method));
  return symbolValue(name);
};

export const defDelegators: Handler = (call) => {
  const [target, ...methods] = call.args;
  const names = namesIn(methods, call).filter((name) => name !== "__send__" && name !== "__id__");
  for (const name of names) define(call, name, target, name);
  return arrayValue(names.map(symbolValue));
};

export const delegateByHash: Handler = (call) => {
  const [hash] = call.args;
  if (hash?.kind !== "hash") return undefined;
  for (const [methods, target] of hash.entries) {
    for (const name of namesIn([methods], call)) define(call, name, target, name);
  }
  return DYNAMIC;
};

function define(
  call: MacroCall,
  name: string,
  target: StaticValue | undefined,
  method: string | undefined,
): void {
  const generator = isSingle(call) ? new MethodMaker(call).singleton : new MethodMaker(call);
  generator?.method(name, {
    body: method === undefined ? undefined : forwarding(targetOf(target, call), method, call),
  });
}

function isSingle({ name, context }: MacroCall): boolean {
  if (/single|instance/.test(name)) return name.includes("single");
  if (context.side === "singleton") return false;
  const { ancestors = [] } = context.run.knowledge?.ancestryOf(singletonOf(context)) ?? {};
  return (
    ancestors.find((each) => each === "::Forwardable" || each === "::SingleForwardable") ===
    "::SingleForwardable"
  );
}
