/** Sync on real code: beside hand-written signatures, and from nothing. */
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { diffLines } from "diff";
import {
  complaintsAbout,
  corpus,
  filesUnder,
  librariesOf,
  outputOf,
  rbs,
  runCli,
  scratch,
} from "../support/index.mjs";

const textsIn = (folder) =>
  new Map(filesUnder(folder, ".rbs").map((path) => [relative(folder, path), readFileSync(path, "utf8")]));

export default async function check(report) {
  const libraries = await corpus();
  const { root } = libraries.find(({ name }) => name === "rbs");
  await besideHandWritten(root, report);
  await adopting(root, report);
  for (const { name, lib } of libraries.filter(({ name }) => ["rack", "faraday", "yard"].includes(name))) {
    await fromNothing(name, lib, report);
  }
}

async function besideHandWritten(gem, report) {
  const cwd = scratch("sync", "rbs");
  const sig = join(cwd, "sig");
  for (const name of ["lib", "sig"]) cpSync(join(gem, name), join(cwd, name), { recursive: true });
  const args = ["sync", "--stubs", "sig/stubs.rbs"];
  const { stderr } = await runCli(args, { cwd });

  const after = textsIn(sig);
  const harmed = [...textsIn(join(gem, "sig"))].filter(([name, text]) =>
    diffLines(text, after.get(name) ?? "").some(({ removed }) => removed),
  );
  report(
    "rbs: the first sync only adds",
    harmed.length === 0 && existsSync(join(sig, ".rbs-proto.lock")),
    harmed.map(([name]) => name).join(" ") || stderr.trim().split("\n").at(-1),
  );

  const flags = librariesOf([sig]).flatMap((name) => ["-r", name]);
  const validated = await rbs(4, ["--no-collection", ...flags, "-I", sig, "validate"]);
  report(
    "rbs: the result passes rbs validate",
    validated.status === 0,
    (validated.stdout + validated.stderr).slice(0, 1500),
  );
  await expectNoChange("rbs", args, cwd, report);
}

async function adopting(gem, report) {
  const cwd = scratch("sync", "adopt");
  for (const name of ["lib", "sig"]) cpSync(join(gem, name), join(cwd, name), { recursive: true });
  await outputOf(runCli(["sync", "--adopt"], { cwd }));
  const [before, after] = [gem, cwd].map((folder) => textsIn(join(folder, "sig")));
  const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
    (name) => before.get(name) !== after.get(name),
  );
  report("rbs: --adopt changes no signature", changed.length === 0, changed.join(" "));
  await expectNoChange("rbs, adopted", ["sync"], cwd, report);
}

async function fromNothing(name, lib, report) {
  const cwd = scratch("sync", name);
  cpSync(lib, join(cwd, "lib"), { recursive: true });
  const args = ["sync", "--stubs", "sig/stubs.rbs"];
  await outputOf(runCli(args, { cwd }));
  const complaints = await complaintsAbout([join(cwd, "sig")], [4]);
  report(`${name}: the result passes rbs validate`, complaints === "", complaints);
  await expectNoChange(name, args, cwd, report);

  await outputOf(runCli(["rb", "-o", "single/app.rbs", "--stubs", "single/stubs.rbs"], { cwd }));
  const before = textsIn(join(cwd, "single"));
  await outputOf(runCli(["sync", "--sig", "single", "--stubs", "single/stubs.rbs"], { cwd }));
  const changed = [...textsIn(join(cwd, "single"))].filter(([file, text]) => before.get(file) !== text);
  report(
    `${name}: sync leaves the output of rb as it is`,
    changed.length === 0,
    changed.map(([file]) => file).join(" "),
  );
}

async function expectNoChange(name, args, cwd, report) {
  const { status, stderr } = await runCli([...args, "--check", "--quiet", "--no-cache"], { cwd });
  report(`${name}: the second sync changes nothing`, status === 0, stderr);
}
