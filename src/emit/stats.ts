/** The `--stats` report: where types came from, and what is left to type. */
import { describeContradiction } from "../model/contradictions";
import type { CallableModel, Origin, Slot } from "../model/model";
import { OBJECT, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import { isProse } from "../model/slots";
import { printable } from "../text/printable";
import { type Place, positionOf } from "../text/source";

const KINDS = ["parameters", "returns", "attributes", "variables", "constants"] as const;
const COLUMNS = ["signature", "inline", "Sorbet", "YARD", "inferred", "observed", "untyped"] as const;
const CLASSES_LISTED = 10;

type Kind = (typeof KINDS)[number];
type Column = (typeof COLUMNS)[number];

const COLUMN_OF: Record<Origin, Column> = {
  signature: "signature",
  inline: "inline",
  sorbet: "Sorbet",
  yard: "YARD",
  macro: "inferred",
  inferred: "inferred",
  observed: "observed",
  none: "untyped",
};

interface Counted {
  kind: Kind;
  column: Column;
  owner: string;
}

export function formatStats(project: Project): string {
  const slots = countSlots(project);
  return [slotTable(slots), mostUntyped(slots), corrections(project), unnamedDefinitions(project)]
    .filter((part) => part !== "")
    .join("\n");
}

/** As a percentage, such as `42%`. Absent where there are no slots. */
export function typedShare(project: Project): string | undefined {
  return shareOf(countSlots(project));
}

function shareOf(slots: readonly Counted[]): string | undefined {
  const typed = slots.filter(({ column }) => column !== "untyped").length;
  return slots.length === 0 ? undefined : `${Math.round((100 * typed) / slots.length)}%`;
}

function countSlots({ modules, constants }: Project): Counted[] {
  // The two halves of an accessor share a slot.
  const counted = new Map<Slot, Counted>();
  const count = (slot: Slot, kind: Kind, owner: string): void => {
    counted.set(slot, {
      kind,
      owner,
      column: slot.type.kind === "untyped" ? "untyped" : COLUMN_OF[slot.origin],
    });
  };
  for (const { name, methods, variables } of modules.values()) {
    for (const side of ["instance", "singleton"] as const) {
      for (const callable of methods[side].values())
        for (const [slot, kind] of slotsOf(callable)) count(slot, kind, name);
      for (const { slot } of variables[side].values()) count(slot, "variables", name);
    }
  }
  for (const { name, slot, aliasOf } of constants.values())
    if (!aliasOf) count(slot, "constants", prefixOf(name) || OBJECT);
  return [...counted.values()];
}

function slotsOf(callable: CallableModel): [Slot, Kind][] {
  if (callable.kind === "alias") return [];
  if (callable.kind !== "method") return [[callable.slot, "attributes"]];
  return callable.signatures.flatMap(({ params, returns }): [Slot, Kind][] => [
    ...(params ?? []).map((param): [Slot, Kind] => [param, "parameters"]),
    [returns, "returns"],
  ]);
}

function slotTable(slots: readonly Counted[]): string {
  const columns = COLUMNS.filter(
    (column) =>
      (column !== "signature" && column !== "observed") || slots.some((slot) => slot.column === column),
  );
  const row = (label: string, these: readonly Counted[]): string[] => {
    const counts = columns.map((column) => these.filter((slot) => slot.column === column).length);
    return [label, ...counts.map(String), String(these.length), shareOf(these) ?? "-"];
  };
  const rows = [
    ["slots", ...columns, "total", "typed"],
    ...KINDS.map((kind) =>
      row(
        kind,
        slots.filter((slot) => slot.kind === kind),
      ),
    ),
    row("all", slots),
  ];
  return rows
    .map(
      (cells) =>
        cells.map((cell, index) => (index === 0 ? cell.padEnd(10) : cell.padStart(10))).join("") + "\n",
    )
    .join("");
}

function mostUntyped(slots: readonly Counted[]): string {
  const counts = new Map<string, number>();
  for (const { column, owner } of slots)
    if (column === "untyped") counts.set(owner, (counts.get(owner) ?? 0) + 1);
  const worst = [...counts]
    .sort(([a, many], [b, more]) => more - many || (a < b ? -1 : 1))
    .slice(0, CLASSES_LISTED);
  return listing(
    "Most left to type:",
    worst.map(([name, count]) => `${String(count).padStart(5)}  ${name.slice(2)}`),
  );
}

function unnamedDefinitions({ unnamed }: Project): string {
  const places = new Set(unnamed.map((fact) => `  ${placeOf(fact)}`));
  return listing(`Definitions whose names cannot be known (${places.size}):`, [...places]);
}

function corrections({ contradictions }: Project): string {
  const lines = contradictions
    .filter(({ origin }) => isProse(origin))
    .sort(({ place: a }, { place: b }) =>
      a.file === b.file ? a.at - b.at : a.file.path < b.file.path ? -1 : 1,
    )
    .map((each) => `  ${placeOf(each.place)}: ${printable(describeContradiction(each))}`);
  return listing(`YARD types that the code corrected (${lines.length}):`, lines);
}

function placeOf(place: Place): string {
  const { line, column } = positionOf(place);
  return `${place.file.path}:${line}:${column}`;
}

function listing(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : `${[title, ...lines].join("\n")}\n`;
}
