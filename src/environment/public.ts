/** The library API's view of an environment. What is exported here is public for good. */
import type { SignatureFile, Source } from "../options";
import type { MethodType, MixinKind, NamedType, Side, Type, TypeParam, Visibility } from "../rbs/ast";
import { parseRbs } from "../rbs/parser";
import { named } from "../rbs/types";
import { decodeText } from "../text/decode";
import { createEnvironment } from ".";
import { linearize } from "./ancestors";
import { findModule } from "./declared";
import { allMethods, type Method, type ModuleOf } from "./rbs-methods";
import { isLibrary } from "./libraries";
import { absolute } from "./type-names";

export interface LoadEnvironmentOptions {
  /** Standard libraries, by the names that `rbs -r` takes. Core is always loaded. */
  libraries?: readonly string[];
  /** RBS files. */
  signatures?: readonly Source[];
}

/** A class, module or interface, with all its openings merged. */
export interface ModuleInfo {
  name: string;
  kind: "class" | "module" | "interface";
  typeParams: readonly TypeParam[];
  /** Absent for a module, an interface and `BasicObject`. */
  superclass: NamedType | undefined;
  mixins: readonly { how: MixinKind; module: NamedType }[];
  selfTypes: readonly NamedType[];
}

export interface AncestorInfo {
  name: string;
  /** `singleton` where the ancestor's class methods are meant. */
  side: Side;
  args: readonly Type[];
}

export interface MethodInfo {
  definedIn: string;
  visibility: Visibility;
  overloads: readonly MethodType[];
}

/** Names may be given with or without a leading `::`; in answers they have it. `side` is `instance` by default. */
export interface RbsEnvironment {
  /** A class alias gives the class that it stands for. */
  declaration(name: string): ModuleInfo | undefined;
  /** In Ruby's order of look-up. Empty for an unknown name. */
  ancestors(name: string, side?: Side): AncestorInfo[];
  /** Sorted, and with inherited and private ones. */
  methodNames(name: string, side?: Side): string[];
  method(name: string, method: string, side?: Side): MethodInfo | undefined;
}

/** Throws for an unknown library, and an `RbsSyntaxError` for a file that does not parse. */
export function loadEnvironment({
  libraries = [],
  signatures = [],
}: LoadEnvironmentOptions = {}): RbsEnvironment {
  const unknown = libraries.find((name) => !isLibrary(name));
  if (unknown !== undefined) throw new Error(`${unknown} is not a standard library with signatures`);
  const environment = createEnvironment({
    libraries,
    signatures: signatures.map(parse),
    indexVersionOnly: true,
  });
  const moduleOf: ModuleOf = (name) => findModule(environment, absolute(name));
  const tables = new Map<string, ReadonlyMap<string, Method>>();
  const methodsOf = (name: string, side: Side): ReadonlyMap<string, Method> => {
    const module = moduleOf(name);
    if (!module) return new Map();
    const key = `${side} ${module.name}`;
    const table = tables.get(key) ?? allMethods(module.name, side, moduleOf);
    tables.set(key, table);
    return table;
  };

  // Answers are copies, since every later call in the process shares the index's records.
  return {
    declaration(written) {
      const module = moduleOf(written);
      if (!module) return undefined;
      const { name, kind, typeParams, mixins, selfTypes } = module;
      const inherits = kind === "class" && name !== "::BasicObject";
      const superclass = module.superclass ?? (inherits ? named("::Object") : undefined);
      return structuredClone({ name, kind, typeParams, superclass, mixins, selfTypes });
    },
    ancestors(name, side = "instance") {
      const module = moduleOf(name);
      return module ? structuredClone(linearize(module.name, side, moduleOf)) : [];
    },
    methodNames: (name, side = "instance") => [...methodsOf(name, side).keys()].sort(),
    method(name, methodName, side = "instance") {
      const method = methodsOf(name, side).get(methodName);
      if (!method) return undefined;
      const overloads = structuredClone(method.parts.flatMap((part) => part.types()));
      return { definedIn: method.definedIn, visibility: method.visibility, overloads };
    },
  };
}

function parse({ path, content }: Source): SignatureFile {
  try {
    return { path, file: parseRbs(decodeText(content).text), source: "signatures" };
  } catch (error) {
    if (error instanceof Error) error.message = `${path}:${error.message}`;
    throw error;
  }
}
