import type { Command } from "../command";
import { flag, list, type Option } from "../option";
import { ENVIRONMENT_OPTIONS, EVIDENCE_OPTIONS, INFER, SOURCE_OPTIONS } from "../options";

export const SOURCE: Option<readonly string[]> = list({
  name: "source",
  describe: "Also answer for the Ruby code in this file, folder or glob",
});

export const CLASS: Option<boolean> = flag({ name: "class", describe: "List classes" });
export const MODULE: Option<boolean> = flag({ name: "module", describe: "List modules" });
export const INTERFACE: Option<boolean> = flag({ name: "interface", describe: "List interfaces" });
export const INSTANCE_SIDE: Option<boolean> = flag({
  name: "instance",
  describe: "Of an instance (the default)",
});
export const SINGLETON_SIDE: Option<boolean> = flag({
  name: "singleton",
  describe: "Of the class or module itself",
});
export const INHERIT: Option<boolean> = flag(
  { name: "inherit", describe: "Show inherited and mixed-in methods (--no-inherit: do not)" },
  true,
);

const SHARED = [...ENVIRONMENT_OPTIONS, SOURCE, INFER, ...EVIDENCE_OPTIONS, ...SOURCE_OPTIONS];
const ONE_CLASS = { usage: "<class>", least: 1, most: 1 };

export const LOOKUP_COMMANDS: readonly Command[] = [
  {
    name: "list",
    summary: "List classes, modules and interfaces",
    operands: { usage: "", least: 0, most: 0 },
    options: [CLASS, MODULE, INTERFACE, ...SHARED],
    examples: [["list --class -I sig", "The classes of core and of sig"]],
    run: async (invocation) => (await import("./run")).runList(invocation),
  },
  {
    name: "ancestors",
    summary: "Show the ancestors of a class or module",
    operands: ONE_CLASS,
    options: [INSTANCE_SIDE, SINGLETON_SIDE, ...SHARED],
    examples: [["ancestors --singleton Array", "Where Array's class methods come from"]],
    run: async (invocation) => (await import("./run")).runAncestors(invocation),
  },
  {
    name: "methods",
    summary: "List the methods of a class or module",
    operands: ONE_CLASS,
    options: [INSTANCE_SIDE, SINGLETON_SIDE, INHERIT, ...SHARED],
    examples: [["methods --no-inherit -r logger Logger", "Logger's own instance methods"]],
    run: async (invocation) => (await import("./run")).runMethods(invocation),
  },
  {
    name: "method",
    summary: "Show a method's types",
    operands: { usage: "<class> <method>", least: 2, most: 2 },
    options: [INSTANCE_SIDE, SINGLETON_SIDE, ...SHARED],
    examples: [
      ["method --source lib Cart total", "Cart#total, and where its types came from"],
      ["method --singleton String try_convert", "A class method of core"],
    ],
    run: async (invocation) => (await import("./run")).runMethod(invocation),
  },
];
