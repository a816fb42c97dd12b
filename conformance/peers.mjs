/**
 * Usage: node conformance/peers.mjs
 *
 * Measures `rbs prototype rb` and TypeProf, by the tools that the checks apply to us.
 * Nothing here can pass or fail, so it is no check.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { agreementOf, agreementSubjects } from "./support/agreement.mjs";
import {
  besideJudges,
  complaintsAbout,
  corpus,
  filesUnder,
  mapInPairs,
  programOf,
  rbs,
  ruby,
  runCli,
  scratch,
} from "./support/index.mjs";
import { exitWithoutCurrentRuby } from "./support/programs.mjs";

const TYPEPROF_TIME_LIMIT_MS = 120_000;

const PEERS = {
  "rbs prototype rb": (files) => rbs(4, ["prototype", "rb", ...files]),
  TypeProf: async (files) =>
    ruby([...programOf("typeprof"), "--quiet", ...files], {
      env: await besideJudges("typeprof", ["typeprof:0.33.2"]),
      timeout: TYPEPROF_TIME_LIMIT_MS,
    }),
};

await exitWithoutCurrentRuby();

for (const { name, sources, references } of await agreementSubjects()) {
  for (const [peer, generate] of Object.entries(PEERS)) {
    const { status, stdout } = await generate(sources.flatMap((folder) => filesUnder(folder)));
    const output = join(scratch("peers", name), "all.rbs");
    writeFileSync(output, stdout);
    const score =
      status === 0
        ? await agreementOf(output, references).catch(() => "it declared nothing that can be scored")
        : "it failed";
    console.log(`${peer}, ${name}: ${score.trim()}`);
  }
}

// The peer gets the libraries and placeholders that we found, so only its own faults count.
const loads = await mapInPairs(await corpus(), async ({ name, lib }) => {
  const folder = scratch("peers", name);
  const ours = await runCli(["rb", lib, "--no-collection", "--stubs", join(folder, "stubs.rbs")]);
  const { status, stdout } = await PEERS["rbs prototype rb"](filesUnder(lib));
  // Without its non-ASCII characters, over which rbs takes minutes to print an error.
  const text = stdout.replace(/\P{ASCII}/gu, "");
  writeFileSync(join(folder, "all.rbs"), `${/^# rbs libraries:.*\n/.exec(ours.stdout)?.[0] ?? ""}\n${text}`);
  return status === 0 && (await complaintsAbout([folder], [4])) === "";
});
console.log(`rbs prototype rb: ${loads.filter(Boolean).length} of ${loads.length} corpus libraries load`);
