/** However a fixture is saved, it gets the same comments and keeps every byte of its own. */
import fc from "fast-check";
import iconv from "iconv-lite";
import { fixtureNames, loadFixture } from "../support/fixtures";
import { annotateAll } from "./support";

const LEGACY = { "iso-8859-1": "é", shift_jis: "表ソ", "euc-jp": "日本", "windows-1251": "Ж" };

/** Those that every encoding can hold, and whose first lines and line ends are free to change. */
const texts = fixtureNames()
  .filter((name) => name.endsWith(".rb"))
  .map((name) => loadFixture(name).sources[0].content.toString())
  .filter((text) => !/[^\n -~]|coding|^#!/.test(text));

const forms = fc.record({
  crlf: fc.boolean(),
  tabs: fc.boolean(),
  encoding: fc.constantFrom("utf-8", "utf-8 with a mark", ...Object.keys(LEGACY)),
});

/** Indentation inside a comment is left, so only what leads up to a `#` or to code becomes tabs. */
function save(text, { crlf, tabs, encoding }) {
  const [name] = encoding.split(" ");
  let saved = `# encoding: ${name}\n# ${LEGACY[name] ?? "é日"}\n\n${text}`;
  if (tabs) saved = saved.replace(/^( {2})+/gm, (indent) => "\t".repeat(indent.length / 2));
  if (crlf) saved = saved.replaceAll("\n", "\r\n");
  return iconv.encode(saved, name, { addBOM: name !== encoding });
}

test("a fixture in any form is annotated as its plain form is, once", () => {
  let changed = 0;
  const property = fc.property(
    fc.constantFrom(...texts),
    forms,
    fc.constantFrom("rbs", "sorbet"),
    fc.boolean(),
    (text, form, dialect, all) => {
      const run = (content) =>
        annotateAll([{ path: "a.rb", content }], { dialect, all, printWidth: Infinity }).annotated[0].content;
      const plain = run(text).toString();
      const result = run(save(text, form));
      expect(result.toString("latin1")).toBe(save(plain, form).toString("latin1"));
      expect(run(result).equals(result)).toBe(true);
      if (plain !== text) changed++;
    },
  );
  fc.assert(property, { seed: 20, numRuns: 50 });
  expect(changed).toBeGreaterThan(30);
});
