/** The files that start a project off, apart from its signatures. A second plan for the same project is empty. */
import { LIBRARIES_FILE, REPOSITORY } from "../gems/record";
import { CONFIG_FILE } from "../options";
import { LOCK_NAME } from "../sync/lock";
import { hookStep } from "./hook";
import { type Step, type Survey, withLines } from "./survey";

const LIBRARIES_COMMENT = "# rbs libraries:";

export interface InitPlan {
  steps: Step[];
  /** The stubs file that a new config names. */
  stubs: string | undefined;
}

export function planInit(survey: Survey, wantsHook: boolean): InitPlan {
  const { textOf, signatureFolder } = survey;
  const steps: Step[] = [];
  const create = (path: string, lines: readonly string[]): void => {
    if (textOf(path) === undefined) steps.push({ path, text: withLines("", lines) });
  };
  const append = (path: string, lines: readonly string[]): void => {
    const text = textOf(path) ?? "";
    // A line of the user's for the same pattern stands, whatever it says.
    const present = new Set(text.split("\n").map(patternOf));
    const missing = lines.filter((line) => !present.has(patternOf(line)));
    if (missing.length > 0) steps.push({ path, text: withLines(text, missing) });
  };

  const stubs =
    textOf(CONFIG_FILE) === undefined
      ? ["stubs", "rbs-proto.stubs"]
          .map((name) => `${signatureFolder}/${name}.rbs`)
          .find((path) => textOf(path) === undefined)
      : undefined;
  create(CONFIG_FILE, [
    "# Each long option of rbs-proto is a key here, except one-off actions such as --accept.",
    ...(stubs === undefined ? [] : [`stubs: ${stubs} # placeholders for constants that nothing declares`]),
    ...(survey.kind === "gem" ? [] : ["# infer: calls # also takes parameters' types from call sites"]),
  ]);
  const steepfile = textOf("Steepfile");
  create("Steepfile", steepfileFor(survey));
  const lacking = [
    ...(steepfile?.includes(LIBRARIES_COMMENT) === false ? libraryLines(signatureFolder) : []),
    ...(steepfile?.includes(REPOSITORY) === false && survey.lockedGems ? GEM_LINES : []),
  ];
  if (lacking.length > 0)
    steps.push({ advice: ["Add these lines to the target in your Steepfile:", ...lacking].join("\n") });
  if (survey.kind === "gem") {
    const listed = survey.libraries.map((name) => `  - name: ${name}`);
    create(
      `${signatureFolder}/manifest.yaml`,
      listed.length > 0 ? ["dependencies:", ...listed] : ["dependencies: []"],
    );
  }
  append(".gitattributes", [
    ".rbs-proto.lock merge=union",
    ".rbs-proto.accepted merge=union",
    `/${REPOSITORY}/** linguist-generated`,
  ]);
  append(".gitignore", [
    "/.gem_rbs_collection/",
    ".rbs-proto-*.tmp",
    ...(survey.ignoresLock ? [`!${LOCK_NAME}`] : []),
  ]);
  if (wantsHook) steps.push(...hookStep(survey));
  return { steps, stubs };
}

function patternOf(line: string): string {
  return (line.trim().split(/\s/)[0] ?? "").replace(/^\/|\/$/g, "");
}

const GEM_LINES = [
  `  if File.exist?("${LIBRARIES_FILE}")`,
  `    repo_path "${REPOSITORY}"`,
  `    library(*File.read("${LIBRARIES_FILE}").split)`,
  "  end",
];

function libraryLines(signatureFolder: string): string[] {
  const folder = rubyString(signatureFolder);
  return [
    `  texts = Dir.glob("**/*.rbs", base: ${folder}).map { |path| File.binread(File.join(${folder}, path)) }`,
    `  library(*texts.flat_map { |text| text[/\\A${LIBRARIES_COMMENT}(.*)/, 1].to_s.split }.uniq)`,
  ];
}

function steepfileFor({ sources, excluded, signatureFolder, otherSignatures, libraries }: Survey): string[] {
  const call = (name: string, paths: readonly string[]): string[] =>
    paths.length === 0 ? [] : [`  ${name} ${paths.map(rubyString).join(", ")}`];
  // Steep's patterns are paths from the root, where ours with no slash match at any depth.
  const ignored = excluded.flatMap((glob) =>
    /\/./.test(glob) ? glob : [`**/${glob}`, `**/${glob.replace(/\/$/, "")}/**/*.rb`],
  );
  return [
    "target :app do",
    ...call("check", sources),
    ...call("ignore", ignored),
    ...call("signature", [...new Set([signatureFolder, ...otherSignatures])]),
    "",
    "  # The standard libraries that the signatures need.",
    ...libraryLines(signatureFolder),
    ...call("library", libraries),
    "",
    "  # What `rbs-proto gems` has generated.",
    ...GEM_LINES,
    "end",
  ];
}

function rubyString(text: string): string {
  return JSON.stringify(text).replace(/#(?=[{$@])/g, "\\#");
}

/** Commands, each with what it is for. `isAdopted`: the signatures are the user's own. */
export function nextCommands(survey: Survey, isAdopted: boolean): [command: string, purpose: string][] {
  const { lockedGems, kind, testFolder } = survey;
  const bundled = (command: string): string => (lockedGems ? `bundle exec ${command}` : command);
  const tests =
    testFolder === "spec"
      ? bundled("rspec")
      : kind === "Rails application"
        ? "bin/rails test"
        : bundled("rake test");
  const all: ([string, string] | false)[] = [
    survey.awaitsLock && ["bundle install && rbs-proto gems && rbs-proto sync", "add your gems' signatures"],
    lockedGems?.includes("steep")
      ? [bundled("steep check"), "check the code"]
      : ["steep check", "check the code (after gem install steep)"],
    isAdopted && ["rbs-proto drift", "find the signatures that no longer fit the code"],
    testFolder !== undefined && [
      `rbs-proto trace -- ${tests}`,
      "learn parameters' types from your tests; then sync",
    ],
    !survey.hasCollection &&
      kind === "Rails application" && [
        "rbs collection init && rbs collection install",
        "get the community's signatures for Rails; then init again",
      ],
    ["rbs-proto sync", "follow changes to the Ruby"],
  ];
  return all.filter((command) => command !== false).slice(0, 3);
}
