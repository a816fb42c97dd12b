/** Random edits inside method bodies, each analysed by a resident analysis and by a new one. */
import { emit } from "../../src/emit";
import { describeContradiction } from "../../src/model/contradictions";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { positionOf } from "../../src/text/source";
import { analyze, collect } from "../../src/workspace/analyze";
import { defsOf } from "../../src/workspace/method-bodies";
import { ResidentAnalysis } from "../../src/workspace/resident-analysis";
import { pick, seeded } from "../fuzz/mutate";

function statementFor(random, source, { parameters }) {
  const word = (pattern, fallback) => pick(random, source.match(pattern) ?? [fallback]);
  const method = word(/(?<=def )[a-z_]\w*\b(?!\.)/g, "itself");
  const variable = word(/@[a-z_]\w*/g, "@none");
  const parameter = pick(random, [
    ...parameters.list.filter(({ name }) => /^\w/.test(name)),
    { name: "self" },
  ]);
  const value = pick(random, ["1", '"s"', ":s", "nil", "[1]", "{ a: 1.5 }", variable, parameter.name]);
  return pick(random, [
    value,
    `return ${value} if rand`,
    `self.${method}`,
    `self.${method}(${value})`,
    `self.${method}(${value}) { |each| each }`,
    `${variable} << ${value}`,
    `${parameter.name} << ${value}`,
    `${parameter.name}.${method} = ${value}`,
    `${parameter.name}.nil?`,
    `send(:"${method.slice(0, 2)}#{rand}", ${value})`,
    `:${method}`,
    "raise",
  ]);
}

/** The file's text with a statement more in one of its methods, or with a body of one statement. */
export function withEdit(random, facts) {
  const { text } = facts.file;
  const defs = defsOf(facts).filter(({ end }) => text.slice(end - 3, end) === "end");
  if (defs.length === 0) return undefined;
  const def = pick(random, defs);
  const [head, body, tail] = [[0, def.headerEnd], [def.headerEnd, def.end - 3], [def.end - 3]].map((range) =>
    text.slice(...range),
  );
  const statement = `\n${statementFor(random, text, def)}\n`;
  return head + pick(random, [body + statement, body + statement, statement + body, statement]) + tail;
}

function resultOf(project) {
  const output = emit(project, DEFAULT_OUTPUT);
  const places = [...project.modules.values()].flatMap(({ methods, variables }) =>
    [...methods.instance.values(), ...variables.instance.values()].map(({ site }) => positionOf(site).line),
  );
  const contradictions = project.contradictions.map(describeContradiction).sort();
  return [
    output.single(),
    ...[output.diagnostics, contradictions, places].map((each) => JSON.stringify(each)),
  ];
}

/** Yields both results after each edit, and whether the resident analysis has evaluated less than its first did. */
export function* afterBodyEdits(sources, options, seed, count) {
  const random = seeded(seed);
  const analysis = { ...DEFAULT_ANALYSIS, ...options };
  const collected = ({ path, content, isEvidence = false }) => {
    const facts = collect({ path, content });
    facts.file.isEvidence = isEvidence;
    return facts;
  };
  // The two must share no tree, since one of them changes its own.
  const [kept, fresh] = [sources.map(collected), sources.map(collected)];
  const resident = new ResidentAnalysis();
  resident.analyze(kept, analysis);
  const atFirst = resident.evaluated;
  for (let made = 0; made < count;) {
    const index = random(sources.length);
    const source = { ...sources[index], content: withEdit(random, fresh[index]) };
    const edited = source.content && collected(source);
    if (!edited || edited.diagnostics.length > fresh[index].diagnostics.length) continue;
    [kept[index], fresh[index]] = [collected(source), edited];
    const warm = resultOf(resident.analyze(kept, analysis));
    const cold = resultOf(analyze(fresh, analysis));
    yield { step: made++, ...source, warm, cold, wasResumed: resident.evaluated < atFirst / 2 };
  }
}
