import { rewrite } from "../../src/annotate/rewrite";
import { DEFAULT_ANALYSIS, DEFAULT_OUTPUT } from "../../src/options";
import { parseRbs } from "../../src/rbs/parser";
import { Workspace } from "../../src/workspace";

/** The bytes of each source after `annotate`, and its notes. */
export function annotateAll(
  sources,
  { dialect = "rbs", all = false, sig = "", infer = "safe", printWidth = 80 } = {},
) {
  const signatures = sig ? [{ path: "a.rbs", file: parseRbs(sig), source: "signatures" }] : [];
  const workspace = new Workspace({ ...DEFAULT_ANALYSIS, infer, signatures });
  for (const source of sources) workspace.set(source);
  const plan = workspace.planAnnotations(dialect, { all, output: { ...DEFAULT_OUTPUT, printWidth } });
  expect(plan.diagnostics.filter(({ code }) => code === "internal-error")).toEqual([]);
  const annotated = sources.map(({ path, content }) => {
    const edit = plan.edits.find(({ file }) => file.path === path);
    const bytes = edit ? rewrite(edit.file, Buffer.from(content), edit.insertions) : Buffer.from(content);
    expect(bytes).toBeDefined();
    return { path, content: bytes };
  });
  const changes = plan.diagnostics.filter(({ code }) =>
    ["type-changes", "taken-for-constant"].includes(code),
  );
  return {
    annotated,
    notes: [...plan.skipped, ...changes].map(({ line, message }) => `${line}: ${message}`).sort(),
  };
}

/** Also checks that a second run would add nothing. */
export function annotate(content, options = {}) {
  const { annotated, notes } = annotateAll([{ path: "a.rb", content }], options);
  const text = annotated[0].content.toString();
  expect(annotateAll(annotated, options).annotated[0].content.toString()).toBe(text);
  return { text, notes };
}

/** Takes Ruby in which a line that starts with `+`, and what follows a `«`, are to be added. Returns the notes. */
export function expectAdded(marked, options = {}) {
  const { text, notes } = annotate(marked.replace(/^\+.*\n|«.*/gm, ""), options);
  expect(text).toBe(marked.replace(/^\+|«/gm, ""));
  return notes;
}
