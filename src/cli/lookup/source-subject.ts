/** Presents analysed Ruby code as if signatures declared it. */
import type { DeclaredMethod, Environment, Provenance } from "../../environment/declared";
import type { ModuleWithMethods } from "../../environment/rbs-methods";
import { oncePerSide } from "../../environment/lazy";
import { ALWAYS_PRIVATE } from "../../environment/signature-methods";
import type {
  AttributeModel,
  CallableModel,
  InheritedVisibility,
  Origin,
  Signature,
  Slot,
} from "../../model/model";
import type { Project } from "../../model/project";
import { methodTypeOf } from "../../model/slots";
import type { Side } from "../../rbs/ast";
import { type Place, positionOf } from "../../text/source";
import { type Listed, signatureSubject, type Subject } from "./subject";

const ORIGINS: Record<Origin, string> = {
  signature: "signature",
  inline: "inline RBS",
  sorbet: "Sorbet",
  yard: "YARD",
  macro: "built-in rule",
  inferred: "inferred",
  observed: "observed",
  none: "unknown",
};

const SOURCES: Record<Provenance["source"], string> = {
  core: "core signature",
  library: "standard library signature",
  collection: "collection signature",
  signatures: "signature",
  standIn: "stub",
};

type Described = Pick<Signature, "params" | "returns"> & Partial<Pick<Signature, "block">>;

/** `environment` has the same signatures as the project's, as the index's version of rbs sees them. */
export function sourceSubject(project: Project, environment: Environment): Subject {
  const signatures = signatureSubject(environment);
  const origins = new Map<DeclaredMethod, string[]>();
  const superclasses = new Set([...project.modules.values()].map((module) => module.superclass?.name));
  const modules = new Map<string, ModuleWithMethods | undefined>();

  function methodsOf(name: string, side: Side): Map<string, DeclaredMethod> {
    const methods = new Map(signatures.moduleOf(name)?.methods(side));
    const model = project.modules.get(name);
    for (const change of model?.inheritedVisibility ?? []) {
      if (change.side === side && !methods.has(change.name)) methods.set(change.name, restatement(change));
    }
    for (const callable of model?.methods[side].values() ?? []) {
      const declaration = declarationOf(callable);
      methods.set(callable.name, declaration);
      origins.set(declaration, describedBy(callable).map(describeOrigins));
    }
    return methods;
  }

  function build(name: string): ModuleWithMethods | undefined {
    const shape = project.modules.has(name) ? project.shapeOf(name) : undefined;
    if (shape) return { ...shape, methods: oncePerSide((side) => methodsOf(name, side)) };
    return signatures.moduleOf(name) ?? (superclasses.has(name) ? unknownClass(name) : undefined);
  }

  function moduleOf(written: string): ModuleWithMethods | undefined {
    const name = project.constants.get(written)?.aliasOf ?? written;
    if (!modules.has(name)) modules.set(name, build(name));
    return modules.get(name);
  }

  function listCode(): Listed[] {
    const interfaces = [...project.modules.values()].flatMap((module) =>
      module.embedded.flatMap(({ declaration: { kind, name } }) =>
        kind === "interface" ? [{ name, kind, isAlias: false }] : [],
      ),
    );
    const named = [...project.modules.keys(), ...project.constants.keys()].flatMap((name) => {
      const module =
        project.modules.has(name) || project.constants.get(name)?.aliasOf ? moduleOf(name) : undefined;
      return module ? [{ name, kind: module.kind, isAlias: module.name !== name }] : [];
    });
    return [...named, ...interfaces].filter(({ name }) => !environment.find(name));
  }

  return {
    list: () => [...signatures.list(), ...listCode()],
    moduleOf,
    originsOf: (declaration) =>
      origins.get(declaration) ?? declaration.overloads.map(() => SOURCES[declaration.source]),
  };
}

/** Another gem's class, of which all that is certain is that it descends from `Object`. */
function unknownClass(name: string): ModuleWithMethods {
  return {
    name,
    kind: "class",
    typeParams: [],
    superclass: undefined,
    mixins: [],
    selfTypes: [],
    methods: () => new Map(),
  };
}

function restatement({ name, visibility }: InheritedVisibility): DeclaredMethod {
  return {
    name,
    visibility,
    source: "signatures",
    form: "method",
    overloading: true,
    visibilityOnly: true,
    overloads: [],
    locations: [],
  };
}

function declarationOf(callable: CallableModel): DeclaredMethod {
  const { name, side } = callable;
  const visibility = side === "instance" && ALWAYS_PRIVATE.has(name) ? "private" : callable.visibility;
  const common = { name, visibility, source: "signatures" } as const;
  if (callable.kind === "alias") {
    return { ...common, form: "alias", aliasOf: callable.target, overloads: [], locations: [] };
  }
  if (callable.kind === "method") {
    const locations = callable.signatures.map((signature) => locate(signature.definition));
    return { ...common, form: "method", overloads: callable.signatures.map(methodTypeOf), locations };
  }
  const overload = { typeParams: [], params: attributeSlots(callable).params, returns: callable.slot.type };
  return { ...common, form: "attribute", overloads: [overload], locations: [locate(callable.site)] };
}

function attributeSlots({ kind, definition, slot }: AttributeModel): Described {
  return {
    params: kind === "writer" ? [{ kind: "required", name: definition.name, ...slot }] : [],
    returns: slot,
  };
}

function describedBy(callable: CallableModel): Described[] {
  if (callable.kind === "alias") return [];
  return callable.kind === "method" ? callable.signatures : [attributeSlots(callable)];
}

function describeOrigins({ params, block, returns }: Described): string {
  const describe = (label: string, slots: readonly Slot[]): string => {
    const known = slots.filter(({ origin }) => origin !== "none").map(({ origin }) => ORIGINS[origin]);
    return `${label}: ${[...new Set(known)].join(" and ") || ORIGINS.none}`;
  };
  return [
    ...(params ?? []).map((param, index) => describe(param.name ?? `parameter ${index + 1}`, [param])),
    ...(block ? [describe("block", [...(block.params ?? []), block.returns])] : []),
    describe("return", [returns]),
  ].join(", ");
}

function locate(place: Place): string {
  const { line, column } = positionOf(place);
  return `${place.file.path}:${line}:${column}`;
}
