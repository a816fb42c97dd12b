import { type Message, warning } from "./diagnostic";

export function shown(name: string): string {
  return name.replace(/^::/, "");
}

export function conflictingKind(name: string, kind: "class" | "module"): Message {
  return warning("conflicting-kind", `${shown(name)} is a ${kind} elsewhere, so it is declared as one`);
}

export function conflictingSuperclass(name: string, superclass: string): Message {
  return warning(
    "conflicting-superclass",
    `${shown(name)} inherits from ${shown(superclass)} elsewhere, so this superclass is left out`,
  );
}

export function notAModule(written: string, kind: "class" | "module"): Message {
  const role = kind === "class" ? "superclass" : "mixin";
  return warning("not-a-module", `${written} is not known to be a ${kind}, so it is left out as a ${role}`);
}

export function unknownOwner(path: string): Message {
  return warning(
    "unknown-owner",
    `${path} is not known to be a class or module, so what is added to it is left out`,
  );
}

export function ancestryTooDeep(name: string, limit: number): Message {
  return warning(
    "ancestry-too-deep",
    `${shown(name)} has over ${limit} levels of ancestors, so its superclass and mixins are left out`,
  );
}

export function evidenceUnused(reason: string): Message {
  return warning("evidence-unused", `this file gives no types or macros: ${reason}`);
}
