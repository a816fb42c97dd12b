import type { Command } from "../command";
import { FORCE } from "../generate/commands";
import { flag, list, type Option, text } from "../option";
import { COLLECTION, FORMAT_OPTIONS, INFER, LIBRARY, SIGNATURES, STUBS } from "../options";

export const REQUIRE: Option<readonly string[]> = list({
  name: "require",
  alias: "r",
  describe: "Load this library with `require`",
});

/** Here `-r` means `--require`. */
export const LONG_LIBRARY: Option<readonly string[]> = { ...LIBRARY, alias: undefined };

export const REQUIRE_RELATIVE: Option<readonly string[]> = list({
  name: "require-relative",
  alias: "R",
  describe: "Load this file, relative to the working directory",
});

export const METHOD_OWNER: Option<readonly string[]> = list({
  name: "method-owner",
  describe: "Also declare the methods that are inherited from this class or module",
});

export const RUBY: Option<string | undefined> = text({
  name: "ruby",
  describe: "The command that runs Ruby, such as 'bundle exec ruby' [default: ruby]",
});

export const MERGE: Option<boolean> = flag({
  name: "merge",
  describe: "Take types from existing signatures, inherited ones too",
});
export const TODO: Option<boolean> = flag({
  name: "todo",
  describe: "Leave out what existing signatures declare",
});
export const OUTLINE: Option<boolean> = flag({
  name: "outline",
  describe: "Declare modules and constants, and no methods",
});
export const AUTOLOAD: Option<boolean> = flag({
  name: "autoload",
  describe: "Load every file registered with `autoload`",
});

export const RUNTIME_COMMAND: Command = {
  name: "runtime",
  summary: "Generate RBS from loaded Ruby code (runs that code, and needs Ruby)",
  operands: { usage: "<patterns...>", least: 1, most: Infinity },
  options: [
    ...[REQUIRE, REQUIRE_RELATIVE, MERGE, TODO, METHOD_OWNER, OUTLINE, AUTOLOAD, RUBY],
    ...[SIGNATURES, LONG_LIBRARY, COLLECTION, INFER, ...FORMAT_OPTIONS, STUBS, FORCE],
  ],
  examples: [
    ["runtime -R lib/shop Shop 'Shop::*'", "Shop and all inside it, as Ruby sees them"],
    ["runtime --ruby 'bundle exec ruby' -r rack --autoload 'Rack*'", "A gem of the bundle"],
    ["runtime -I sig -R lib/shop --todo 'Shop::*'", "Only what sig lacks"],
  ],
  run: async (invocation) => (await import("./run")).runRuntime(invocation),
};
