// Records what Ruby reports of app/, for the tests that run without Ruby: node test/runtime/record.mjs
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { format, resolveConfig } from "prettier";

const app = join(import.meta.dirname, "app");
const path = join(import.meta.dirname, "shop-report.json");
const script = join(import.meta.dirname, "../../src/runtime/reflect/main.rb");
execFileSync("ruby", [script, path, "relative=shop", "pattern=Shop", "pattern=Shop::*"], { cwd: app });

const report = JSON.parse(readFileSync(path, "utf8"), (key, value) =>
  key === "path" ? basename(value) : value,
);
report.kinds = report.kinds.filter(([name]) => /^(Shop|Record)/.test(name));
writeFileSync(path, await format(JSON.stringify(report), { ...(await resolveConfig(path)), filepath: path }));
