/** `annotate` leaves each file of the corpus the same program, with the same types, and has no more to add afterwards. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { corpus, mapInPairs, outputOf, ROOT, run } from "../support/index.mjs";
import { copyOf } from "../support/inline.mjs";

const { parseRbs, printMethodType, printType } = createRequire(import.meta.url)("../../dist/index.js");

/** By member. The name of a rest parameter is no part of its type. */
function typesIn(text) {
  const unnamed = (overload) => ({
    ...overload,
    params: overload.params?.map((param) =>
      /rest/i.test(param.kind) ? { ...param, name: undefined } : param,
    ),
  });
  const entriesOf = (members, owner) =>
    members.flatMap((member) => {
      const { kind, name, side, access, overloads, type = member.module } = member;
      if (member.members) return entriesOf(member.members, `${owner}::${name}`);
      const printed = overloads?.map(unnamed).map(printMethodType).join(" | ") ?? (type && printType(type));
      return [[[owner, kind, side, access, name ?? type?.name].filter(Boolean).join(" "), printed]];
    });
  return new Map(entriesOf(parseRbs(text).declarations, ""));
}

export default async function check(report) {
  const results = await mapInPairs(await corpus(), async ({ name, lib }) => {
    const copy = copyOf(lib, "annotate", name);
    const before = typesIn((await copy.cli("rb", "lib")).stdout);
    const first = await copy.cli("annotate", "lib");
    const refused = first.stderr.match(/.*\[(program-changed|type-changes|internal-error)\]/g) ?? [];
    const programs = await outputOf(
      run("ruby", [join(ROOT, "conformance/tools/same-program"), lib, copy.lib]),
    );
    const second = await copy.cli("annotate", "lib", "--diff");
    const isSame = refused.length === 0 && /^changed=[1-9]\d* different=0$/m.test(programs);
    report(
      `${name} is the same program`,
      isSame,
      [...refused, programs.trim(), first.stderr.trim().split("\n").at(-1)].join("; "),
    );
    report(`${name} needs no second run`, second.stdout === "", second.stdout.slice(0, 2000));
    const after = typesIn((await copy.cli("rb", "lib")).stdout);
    const keys = [...new Set([...before.keys(), ...after.keys()])];
    const changed = keys.filter((key) => before.get(key) !== after.get(key));
    return {
      members: keys.length,
      changed: changed.map((key) => `${key}: ${before.get(key)} became ${after.get(key)}`),
    };
  });
  const members = results.reduce((sum, result) => sum + result.members, 0);
  const changed = results.flatMap((result) => result.changed);
  const isKept = changed.length === 0;
  report(
    "the types are kept",
    isKept,
    [`${changed.length} of ${members} members changed`, ...changed].join("\n"),
  );
}
