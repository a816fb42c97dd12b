/** What the observations of `trace` say of a project's slots. */
import { contradict } from "../model/contradictions";
import type { Slot } from "../model/model";
import type { Project } from "../model/project";
import { isStated } from "../model/slots";
import type { Observations, Seen } from "../options";
import type { Type } from "../rbs/ast";
import { mapAndFold } from "../rbs/map-types";
import { arrayOf, union, UNTYPED } from "../rbs/types";
import { classIn, isDeclared, ObservedClasses, superclassIn } from "./classes";
import { addSeen, joinSeen } from "./observations";
import { type ObservedSlot, placeOf } from "./slots";

/**
 * Fills `project.observed` for inference, and holds stated types against what was seen. A line whose slot the code
 * does not have is passed over.
 */
export function attachObservations(project: Project, observations: Observations): void {
  const bySlot = new Map<Slot, ObservedSlot & { seen: Seen }>();
  for (const [subject, slots] of observations) {
    for (const [written, seen] of slots) {
      for (const { slot, stated } of placeOf(project, subject, written)?.slots ?? []) {
        const known = bySlot.get(slot);
        bySlot.set(slot, { slot, stated: known?.stated ?? stated, seen: joinSeen(known?.seen, seen) });
      }
    }
  }
  const classes = new ObservedClasses(project, observations);
  for (const { slot, stated, seen } of bySlot.values()) {
    const type = classes.typeOf(seen);
    if (slot.origin === "none") project.observed.set(slot, type);
    else if (stated && isStated(slot.origin)) contradict(project, stated, [asStated(type)], "observed");
  }
}

/** As it would stand in a signature. */
function asStated(type: Type): Type {
  if (type.kind === "tuple") return arrayOf(union(type.types.map(asStated)));
  return type.kind === "bot" ? UNTYPED : mapAndFold(type, asStated);
}

/**
 * The observations that still have a slot in the code, without the classes that are gone from it. Where `project` may
 * be only a part of the code, all is kept that it knows nothing of.
 */
export function currentObservations(
  project: Project,
  observations: Observations,
  isPartial: boolean,
): Observations {
  const current: Observations = new Map();
  const keepLineage = (name: string | undefined): void => {
    const seen = name && observations.get(name)?.get("superclass");
    if (!seen || current.get(name)?.has("superclass") || isDeclaredForGood(project, name)) return;
    addSeen(current, name, "superclass", seen);
    keepLineage(superclassIn(observations, name));
  };
  const living = (seen: Seen): Seen => {
    const kept = new Map<string, Seen[]>();
    for (const [alternative, args] of seen) {
      const name = classIn(alternative);
      if (name && !isPartial && !observations.get(name)?.has("superclass") && !isDeclared(project, name))
        continue;
      keepLineage(name);
      kept.set(alternative, args.map(living));
    }
    return kept;
  };
  for (const [subject, slots] of observations) {
    for (const [slot, seen] of slots) {
      if (slot === "superclass") continue;
      const place = placeOf(project, subject, slot);
      const stays = place?.slots.length || (isPartial && !place);
      const kept = stays ? living(seen) : undefined;
      if (kept?.size) addSeen(current, place?.subject ?? subject, slot, kept);
    }
  }
  return current;
}

/** By the code or by core, and so whatever libraries and signatures a later run is given. */
function isDeclaredForGood({ modules, environment }: Project, name: string): boolean {
  return (
    Boolean(modules.get(`::${name}`)?.openings.length) || environment.find(`::${name}`)?.source === "core"
  );
}
