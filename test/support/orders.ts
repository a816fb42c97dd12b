/** The pipeline with the solver's tasks in an order of the caller's choice. */
import { emit } from "../../src/emit";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { analyze } from "../../src/workspace/analyze";
import { seeded } from "../fuzz/mutate";

export { collect } from "../../src/workspace/analyze";

export function shuffler(seed) {
  const random = seeded(seed);
  return (items) =>
    items
      .map((item) => ({ item, key: random(2 ** 30) }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
}

/** `files` are collected. Without a seed, the tasks are in their usual order. */
export function outputOf(files, infer, seed) {
  const project = analyze(files, { ...DEFAULT_ANALYSIS, infer }, seed && shuffler(seed));
  const output = emit(project, { ...DEFAULT_OUTPUT, comments: false });
  return output.single() + JSON.stringify(output.diagnostics);
}
