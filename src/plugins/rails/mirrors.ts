/** Methods that take their types from another, as `perform_later` does from `perform`. */
import { callNode } from "../../collect/call-nodes";
import { openSignature } from "../../merge/stated-types";
import type { CallableModel, ModuleModel } from "../../model/model";
import { overloadsOf } from "../../model/overloads";
import type { Project } from "../../model/project";
import { methodTypeOf, signatureFrom } from "../../model/slots";
import type { MethodType, Side, Type } from "../../rbs/ast";
import { mapAndFold, mapMethodType } from "../../rbs/map-types";
import { named, singleton } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import type { Application } from "./application";
import { Members } from "./members";

export interface Mirror {
  owner: ModuleModel;
  side: Side;
  name: string;
  source: CallableModel;
  /** The class on which, or on whose instance, the source runs. */
  receiver: string;
  /** Absent for a method that passes everything on, and gives the source's result. */
  adapt?: (overload: MethodType) => MethodType;
}

export function addMirror(app: Application, mirror: Mirror): void {
  const { owner, side, name, source, receiver, adapt } = mirror;
  if (owner.methods[side].has(name)) return;
  const members = new Members(app, owner, source.owner === owner ? { site: source.site } : owner);
  if (adapt) {
    const shapes = source.kind === "method" ? source.definitions.map(openSignature).map(methodTypeOf) : [];
    members.method(side, name, { overloads: shapes.length > 0 ? shapes.map(adapt) : undefined });
  } else {
    // With this body, inference follows a call of the mirror to the source.
    const { at } = owner.site;
    const holder: Expr = { kind: "constant", path: receiver, base: undefined, at };
    const target = runsOnClass(app.project, mirror) ? holder : callNode(holder, "allocate", at);
    members.method(side, name, { body: callNode(target, source.name, at, [{ kind: "forwardedArguments" }]) });
  }
  app.mirrors.push(mirror);
}

/** Once annotations and inference have typed the sources. */
export function typeMirrors(project: Project, mirrors: readonly Mirror[]): void {
  for (const { owner, side, name, source, receiver, adapt } of mirrors) {
    const method = owner.methods[side].get(name);
    const definition = method?.kind === "method" ? method.definitions[0] : undefined;
    if (method?.kind !== "method" || !definition) continue;
    if (method.signatures.some(({ returns }) => returns.origin === "signature")) continue;
    const onClass = runsOnClass(project, { source, receiver });
    const spelt = (type: Type): Type => {
      if (type.kind === "self") return onClass ? singleton(receiver) : named(receiver);
      if (type.kind === "instance") return named(receiver);
      return type.kind === "class" ? singleton(receiver) : mapAndFold(type, spelt);
    };
    method.signatures = overloadsOf(source, project).map((overload) => {
      const copy = mapMethodType(overload, spelt);
      return signatureFrom(adapt?.(copy) ?? copy, "inferred", definition);
    });
  }
}

/** Those that the code gives a class or its instances, apart from writers and operators. */
export function publicMethodsOf(app: Application, module: ModuleModel, side: Side): CallableModel[] {
  const { project } = app;
  const names = new Set(
    app
      .ownAncestors(module, side)
      .flatMap((ancestor) => [...ancestor.methods[ancestor.kind === "class" ? side : "instance"].keys()]),
  );
  return [...names].flatMap((name) => {
    const method = project.findMethod(module.name, side, name)?.model;
    const isCommon = project.findMethod("::Object", side, name)?.declared?.visibility === "public";
    return method?.visibility === "public" &&
      !method.site.file.isEvidence &&
      !isCommon &&
      name !== "initialize" &&
      /^[\w\P{ASCII}]+[?!]?$/u.test(name)
      ? [method]
      : [];
  });
}

function runsOnClass(project: Project, { source, receiver }: Pick<Mirror, "source" | "receiver">): boolean {
  return project.findMethod(receiver, "singleton", source.name)?.model === source;
}
