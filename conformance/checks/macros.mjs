/** Against the loaded corpus: we declare the methods that Ruby defines, and the ones that we take from macros exist. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpus, filesUnder, mapInPairs, outputOf, ROOT, ruby, runCli, scratch } from "../support/index.mjs";

/** What to require, where that is not the library's name. */
const FEATURES = {
  actionpack: ["action_dispatch", "action_controller", "abstract_controller"],
  activerecord: ["active_record"],
  activesupport: ["active_support", "active_support/all"],
  "concurrent-ruby": ["concurrent"],
  sinatra: ["sinatra/base"],
};
/** Just under what is measured. The other libraries reach 99.5% or more. */
const LEAST_RECALL = { activesupport: 98.5, actionpack: 98, "concurrent-ruby": 94, rubocop: 97.5, yard: 93 };

/** Rails 8 keeps each `class_attribute` in two private methods, which only its own code calls. We leave them out. */
const STORAGE = /^missing \S+\.__class_attr_/gm;

async function measure({ name, lib }) {
  const folder = scratch("macros", name);
  const [generated, list] = [join(folder, "all.rbs"), join(folder, "files.txt")];
  writeFileSync(generated, (await runCli(["rb", lib, "--no-collection"])).stdout);
  writeFileSync(list, filesUnder(lib).join("\n"));
  const figuresOf = async (tool) => {
    const loadPath = [lib, join(lib, name)].slice(0, name === "concurrent-ruby" ? 2 : 1);
    const args = [
      join(ROOT, "conformance/tools", tool),
      "-v",
      generated,
      list,
      ...(FEATURES[name] ?? [name]),
    ];
    const output = await outputOf(ruby([...loadPath.flatMap((path) => ["-I", path]), ...args]));
    writeFileSync(join(folder, `${tool}.txt`), output);
    const pairs = output
      .trim()
      .split("\n")
      .at(-1)
      .matchAll(/(\w+)=(\d+)/g);
    return Object.fromEntries([...pairs].map(([, key, count]) => [key, Number(count)]));
  };
  const [recall, existence] = [await figuresOf("recall"), await figuresOf("existence")];
  const storage = readFileSync(join(folder, "recall.txt"), "utf8").match(STORAGE)?.length ?? 0;
  return { name, ...recall, storage, fromMacros: existence.methods, absent: existence.absent };
}

export default async function check(report) {
  const results = await mapInPairs(
    (await corpus()).filter(({ name }) => name !== "stdlib"),
    measure,
  );
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  const share = (label, part, whole, passes) => {
    const percent = (100 * part) / whole;
    report(label, passes(percent), `${percent.toFixed(2)}% (${part} of ${whole})`);
  };

  for (const { name, methods, missing, storage } of results) {
    const least = LEAST_RECALL[name] ?? 99;
    const [ofAll, ofWanted] = [methods, methods - storage].map(
      (whole) => (100 * (methods - missing)) / whole,
    );
    const apart =
      storage > 0 ? `; ${ofWanted.toFixed(2)}% without ${storage} that store class attributes` : "";
    const detail = `${ofAll.toFixed(2)}% (${methods - missing} of ${methods})${apart}`;
    report(`recall, ${name}`, ofWanted >= least, detail, ofAll < least ? `${least}%` : "");
  }
  const declared = total("methods") - total("missing");
  share("recall, pooled", declared, total("methods"), (percent) => percent >= 98);
  share("wrong visibility", total("visibility"), declared, (percent) => percent < 0.02);
  share(
    "methods from macros that exist",
    total("fromMacros") - total("absent"),
    total("fromMacros"),
    (percent) => percent >= 99,
  );
}
