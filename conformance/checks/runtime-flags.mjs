/** `runtime` treats its flags as `rbs prototype runtime` does, and survives code that misbehaves. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { complaintsAbout, outputOf, ROOT, runCli, scratch } from "../support/index.mjs";
import { declaredIn, realRuntime } from "../support/runtime.mjs";

const FILES = {
  "zoo.rb": `
    module Zoo
      autoload :Late, File.expand_path("late", __dir__)
      SIZE = 3
      module Fed; def feed(food) = food; end
      class Animal; def self.kinds = []; def name = "a"; def legs = 4; private def rest = nil; end
      class Cat < Animal; include Fed; LIVES = 9; def name = "cat"; def purr(times) = times; alias hum purr; end
    end
    # The real rbs takes only a top-level name for --method-owner.
    Animal = Zoo::Animal
    Fed = Zoo::Fed
    class Zookeeper; def work = nil; end`,
  "late.rb": "class Zoo::Late; def arrive = nil; end",
  "sig/zoo.rbs": `
    module Zoo
      SIZE: Integer
      module Fed end
      class Animal def name: () -> ("a" | "cat") end
      class Cat < Animal include Fed def purr: (Integer times) -> Integer end
    end`,
  "noisy.rb":
    'puts "class Noise"; STDOUT.print "x"; $stdout.close; class Quiet; def a = 1; end; at_exit { sleep }',
  "leaves.rb": "class Quiet; def a = 1; end; exit 3",
  "vanishes.rb": "class Quiet; end; exit! 0",
  "bag.rb": "class Bag < Set; end",
  "raises.rb": "\nraise 'no database'",
  "broken.rb": "def (",
  "forks.rb": "class Quiet; def a = 1; end; Dir.chdir('/'); pid = fork; Process.wait(pid) if pid",
};

const ALL = ["Zoo", "Zoo::*"];
const COMPARED = [
  ["Zoo::Cat"],
  ["Zoo*"],
  ALL,
  ["--autoload", ...ALL],
  ["--outline", ...ALL],
  ["--todo", ...ALL],
  ["--todo", "--method-owner", "Animal", "Zoo::Cat"],
  ["--merge", ...ALL],
  ["--method-owner", "Animal", "--method-owner", "Fed", "Zoo::Cat"],
];

/** The arguments, and the status, standard output and standard error that they must give. */
const MISBEHAVING = [
  [["-R", "noisy", "Quiet"], 0, /^class Quiet\n {2}def a: \(\) -> Integer\nend\n$/, /class Noise/],
  [["-R", "leaves", "Quiet"], 0, /def a/, /status 3.*\[exit-while-loading\]/],
  [["-R", "vanishes", "Quiet"], 2, /^$/, /\[ruby-failed\]/],
  [["-R", "raises", "Quiet"], 2, /^$/, /raises\.rb:2.*no database.*\[require-failed\]/],
  [["-R", "broken", "Quiet"], 2, /^$/, /SyntaxError.*\[require-failed\]/],
  [["-R", "forks", "Quiet"], 0, /def a/, /^$/],
  [["-r", "no/such/library", "Quiet"], 2, /^$/, /no\/such\/library.*\[require-failed\]/],
  [["-R", "zoo", "Zoo::Dog", "Zoo::Fed"], 2, /def feed/, /Zoo::Dog.*\[pattern-unmatched\]/],
  [["-R", "zoo", "--method-owner", "Nobody", "Zoo::Fed"], 2, /def feed/, /\[method-owner-not-found\]/],
  [["-R", "bag", "Bag"], 0, /^class Bag < Set\[untyped\]\nend\n$/, /^$/],
  [["-R", "zoo", "Zoo::Late"], 0, /def arrive/, /^$/],
  [["--ruby", "ruby -I .", "-r", "zoo", "::Zookeeper"], 0, /def work/, /^$/],
  [["-r", '"; File.write("ran", ""); "', "A"], 2, /^$/, /\[require-failed\]/],
  [['#{File.write("ran", "")}', "$(touch ran)", "`touch ran`"], 2, /^$/, /\[pattern-unmatched\]/],
];

export default async function check(report) {
  const cwd = scratch("runtime-flags");
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }

  for (const flags of COMPARED) {
    const args = ["-R", "zoo", ...flags];
    const ours = await outputOf(runCli(["runtime", "-I", "sig", ...args], { cwd }));
    const theirs = await realRuntime(args, { cwd, before: ["-I", "sig"] });
    const [actual, expected] = [ours, theirs]
      .map(declaredIn)
      .map(({ methods, constants }) => [...methods, ...constants].sort().join(" "));
    report(
      `${flags.join(" ")}: the same members`,
      actual === expected,
      actual === expected ? "" : `\n${actual}\n${expected}`,
    );
    if (flags[0] === "--merge")
      report("--merge takes inherited types", ours.match(/"a" \| "cat"/g)?.length === 2);
  }

  for (const [args, status, stdout, stderr] of MISBEHAVING) {
    const ran = await runCli(["runtime", ...args], { cwd, timeout: 60_000 });
    const passed = ran.status === status && stdout.test(ran.stdout) && stderr.test(ran.stderr);
    report(args.join(" "), passed, passed ? "" : JSON.stringify(ran));
  }
  report("no argument ran as code", !existsSync(join(cwd, "ran")));

  // The tests use a recorded report of this application, which must not drift from what Ruby says.
  const expected = join(ROOT, "test/runtime/shop.rbs");
  const live = await outputOf(
    runCli(["runtime", "-R", "shop", "Shop", "Shop::*"], { cwd: join(ROOT, "test/runtime/app") }),
  );
  report("Ruby's report gives what the recorded one does", live === readFileSync(expected, "utf8"));

  const everything = join(cwd, "everything.rbs");
  writeFileSync(everything, await outputOf(runCli(["runtime", "*"], { cwd })));
  for (const path of [expected, everything]) {
    const complaints = await complaintsAbout([path]);
    report(`${path.slice(ROOT.length)} loads`, complaints === "", complaints);
  }
}
