/** The `--stats` report: where types came from, and what is left to type. */
import type { CallableModel, Origin, Slot } from "../merge/model";
import { OBJECT, prefixOf } from "../merge/names";
import type { Project } from "../merge/project";
import { positionOf } from "../text/source";

const KINDS = ["parameters", "returns", "attributes", "variables", "constants"] as const;
const COLUMNS = ["signature", "inline", "Sorbet", "YARD", "inferred", "untyped"] as const;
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
  none: "untyped",
};

interface Counted {
  kind: Kind;
  column: Column;
  owner: string;
}

export function formatStats(project: Project): string {
  const slots = countSlots(project);
  return [slotTable(slots), mostUntyped(slots), unnamedDefinitions(project)]
    .filter((part) => part !== "")
    .join("\n");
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
    (column) => column !== "signature" || slots.some((slot) => slot.column === column),
  );
  const row = (label: string, these: readonly Counted[]): string[] => {
    const counts = columns.map((column) => these.filter((slot) => slot.column === column).length);
    const typed = these.length - (counts.at(-1) ?? 0);
    const share = these.length === 0 ? "-" : `${Math.round((100 * typed) / these.length)}%`;
    return [label, ...counts.map(String), String(these.length), share];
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
  const places = new Set(
    unnamed.map((fact) => {
      const { line, column } = positionOf(fact);
      return `  ${fact.file.path}:${line}:${column}`;
    }),
  );
  return listing(`Definitions whose names cannot be known (${places.size}):`, [...places]);
}

function listing(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : `${[title, ...lines].join("\n")}\n`;
}
