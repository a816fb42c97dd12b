/** Finds the slots of the model that a line of observations speaks of. */
import type { StatedSlot } from "../model/contradictions";
import { findOriginal } from "../model/method-lookup";
import type { CallableModel, MethodModel, ModuleModel, Signature, Slot } from "../model/model";
import { keyOfModel } from "../model/names";
import type { Project } from "../model/project";
import type { Side } from "../rbs/ast";

/** `stated` is absent where no one type answers for all that was seen: in a block, or among overloads. */
export interface ObservedSlot {
  slot: Slot;
  stated: StatedSlot | undefined;
}

export interface ObservedPlace {
  /** The line's first field, under the name that the code declares: an alias's target, a variable's own class. */
  subject: string;
  slots: ObservedSlot[];
}

const SUBJECT = /^(singleton\()?([^#.()]+)(?:\)|([#.])(.+))?$/;

/** Absent where the project lacks the method or variable. `slots` is empty for a method that lacks the slot. */
export function placeOf(project: Project, subject: string, slot: string): ObservedPlace | undefined {
  const [, singleton, name = "", separator, methodName = ""] = SUBJECT.exec(subject) ?? [];
  const module = project.modules.get(`::${name}`);
  if (!module) return undefined;
  const side = singleton || separator === "." ? "singleton" : "instance";
  if (!separator) return variablePlace(project, module, side, slot);
  const method =
    module.methods[side].has(methodName) &&
    findOriginal(project, { name: module.name, side }, methodName)?.model;
  if (!method || method.kind !== "method") return undefined;
  return {
    subject: keyOfModel(method),
    slots: [method, ...twinOf(method)].flatMap((member) =>
      member.signatures.flatMap((each) => slotsIn(member, each, slot)),
    ),
  };
}

/** `module_function` gives one definition to both sides. */
function twinOf({ owner, side, name, definitions }: MethodModel): MethodModel[] {
  const twin = owner.methods[side === "instance" ? "singleton" : "instance"].get(name);
  return twin?.kind === "method" && twin.definitions[0] === definitions[0] ? [twin] : [];
}

function slotsIn(
  member: MethodModel,
  { params, block, returns, definition }: Signature,
  written: string,
): ObservedSlot[] {
  const [kind, name = "", , count] = written.split(" ");
  const found = (slot: Slot | undefined, part?: StatedSlot["part"]): ObservedSlot[] =>
    slot
      ? [
          {
            slot,
            stated:
              part && member.signatures.length === 1 ? { member, part, slot, place: definition } : undefined,
          },
        ]
      : [];
  if (kind === "result") return member.name === "initialize" ? [] : found(returns, "result");
  if (kind === "parameter")
    return found(
      params?.find((param) => param.name === name),
      { parameter: name },
    );
  // A block with more parameters than it is given values has taken an array apart, or got nil.
  const param =
    Number(count) <= (definition.block?.arity?.most ?? 0) ? block?.params?.[Number(name) - 1] : undefined;
  return param?.kind === "rest" ? [] : found(param);
}

/** The variable's declarations and attributes, in the class and its ancestors. */
function variablePlace(
  project: Project,
  start: ModuleModel,
  startSide: Side,
  variable: string,
): ObservedPlace | undefined {
  let place: ObservedPlace | undefined;
  for (const { name, side } of project.ancestors(start.name, startSide)) {
    const module = project.modules.get(name);
    const accessors = [variable.slice(1), `${variable.slice(1)}=`].map((each) =>
      module?.methods[side].get(each),
    );
    for (const member of [
      module?.variables[side].get(variable),
      ...accessors.filter((each) => keeps(each, variable)),
    ]) {
      if (!member || !("slot" in member)) continue;
      const { slot, site } = member;
      place ??= { subject: side === "singleton" ? `singleton(${name.slice(2)})` : name.slice(2), slots: [] };
      // What a writer is given need not be what the variable holds.
      place.slots.push({
        slot,
        stated: member.kind === "writer" ? undefined : { member, part: "value", slot, place: site },
      });
    }
  }
  return place;
}

/** The recorder files the members of a Struct or Data as variables. */
function keeps(callable: CallableModel | undefined, variable: string): boolean {
  if (callable?.kind !== "reader" && callable?.kind !== "writer") return false;
  const { definition, owner } = callable;
  return definition.variable === variable || owner.fields?.names.includes(definition.name) === true;
}
