/** What a macro can ask of a module. */
import { absolute, singletonOf, siteAt } from "../context";
import type { MacroCall } from "../macros/invocation";
import {
  arrayValue,
  booleanValue,
  elementsOf,
  moduleValue,
  stringValue,
  symbolValue,
  textOf,
  DYNAMIC,
  type StaticValue,
} from "../static-values";
import { constantIn } from "./literals";

export function callReflection({ node, name, args, block, context }: MacroCall): StaticValue | undefined {
  const { owner, side, run } = context;
  const { knowledge } = run;
  const [first] = args;
  const text = textOf(first);
  if (name === "method_defined?" || name === "public_method_defined?") {
    // With a second argument, ancestors may not count.
    return booleanValue(
      text === undefined || args.length > 1 ? undefined : knowledge?.hasMethod(context, text),
    );
  }
  if (side === "singleton") return undefined;
  switch (name) {
    case "singleton_class":
      return moduleValue(singletonOf(context));
    case "superclass":
      return superclassOf(knowledge?.ancestryOf(context).superclass);
    case "name":
    case "to_s":
      return stringValue(knowledge?.nameOf(owner)?.slice("::".length));
    case "const_get":
      return text === undefined ? DYNAMIC : constantIn(owner, text, context);
    case "const_defined?":
      // An ancestor or another gem may have it too, so the answer is never a certain no.
      return text !== undefined && knowledge?.constantsOf(owner).includes(text)
        ? booleanValue(true)
        : DYNAMIC;
    case "constants": {
      const names = knowledge?.constantsOf(owner) ?? [];
      return names.length > 0 ? arrayValue(names.map(symbolValue)) : DYNAMIC;
    }
    case "instance_methods":
    case "public_instance_methods":
      return first?.kind === "false"
        ? arrayValue(knowledge?.ownPublicMethodsOf(owner, siteAt(context, node.at))?.map(symbolValue))
        : DYNAMIC;
    case "respond_to?":
      // Other gems add methods to every class, so the answer is never a certain no.
      return text !== undefined && knowledge?.hasMethod(singletonOf(context), text)
        ? booleanValue(true)
        : DYNAMIC;
    case "new":
    case "[]": {
      const built = owner?.path.replace(/^::/, "");
      if (built === "Set") return arrayValue(name === "new" && first ? elementsOf(first) : args);
      return built === "Proc" ? block : undefined;
    }
    default:
      return undefined;
  }
}

function superclassOf(path: string | undefined): StaticValue {
  return path === undefined ? DYNAMIC : moduleValue(absolute(path));
}
