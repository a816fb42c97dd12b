/** Random histories of Ruby edits, renames, hand edits, syncs, kills and merges. */
import fc from "fast-check";
import { parseRbs } from "../../src/rbs/parser";
import { printMember } from "../../src/rbs/printer";
import { keyOf, partsOf } from "../../src/sync/parts";
import { asMethod } from "../../src/sync/follow-shape";
import { faultsOf } from "./loading";
import { merged, Workspace } from "./workspace";

/** `SYNC_RUNS` can only ask for more. */
const RUNS = Math.max(15, Number(process.env.SYNC_RUNS) || 0);

const DEFINITIONS = [
  "def NAME = 1",
  "# Doc.\ndef NAME = ''",
  "def NAME(x) = x",
  "def NAME(x, y = 1, k: :a) = a",
  "def NAME(y, x) = yield(x)",
  "def NAME(*r, **o, &blk) = B.new",
  "private def NAME(x) = @v = x",
  "def self.NAME = new",
  "attr_reader :NAME",
  "attr_accessor :NAME",
  "attr_accessor :NAME\nprivate :NAME=",
  "alias NAME to_s",
  "C_NAME = 1",
  "C_NAME = Class.new(StandardError)",
  "include Comparable",
  "def NAME = Date.today",
];
/** The shape of the one alias above, and of any method that takes nothing. */
const TO_S = ",,false";
const HEADERS = ["class NAME", "# About.\nclass NAME", "class NAME < StandardError"];

const place = { file: fc.constantFrom("one", "two"), owner: fc.constantFrom("A", "B", "C") };
const memberName = fc.constantFrom("a", "b", "c");
const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const rubyStep = fc.oneof(
  {
    arbitrary: step("define", {
      ...place,
      name: memberName,
      text: fc.constantFrom(undefined, ...DEFINITIONS),
    }),
    weight: 8,
  },
  step("header", { ...place, text: fc.constantFrom(...HEADERS) }),
  step("dropClass", place),
  step("dropFile", place),
  { arbitrary: step("sync"), weight: 3 },
  step("kill", { written: fc.nat(3) }),
  { arbitrary: step("rename", { ...place, name: memberName, to: memberName }), weight: 2 },
  step("renameClass", { ...place, to: fc.constantFrom("A", "C", "D") }),
);
const handStep = step("hand", {
  edit: fc.constantFrom(
    "type",
    "comment",
    "trailing",
    "loose",
    "dynamic",
    "delete",
    "forget",
    "join",
    "split",
    "crlf",
  ),
  at: fc.nat(),
});
const branchStep = fc.record({
  kind: fc.constant("define"),
  ...place,
  name: memberName,
  text: fc.constantFrom(undefined, ...DEFINITIONS),
});
const branch = fc.array(branchStep, { minLength: 1, maxLength: 3 });
const mergeStep = step("merge", { ours: branch, theirs: branch });
const history = (steps) =>
  fc.array(fc.oneof({ arbitrary: steps, weight: 12 }, mergeStep), {
    minLength: 10,
    maxLength: 40,
    size: "max",
  });

class History {
  project = new Workspace();
  code = new Map();
  /** Texts written by hand that must stay in the signatures. */
  marks = [];

  take({ kind, file, owner, name, text, edit, at, written, to, ...merge }) {
    if (kind === "merge") return this.merge(merge);
    const classes = this.code.get(file) ?? new Map();
    const model = classes.get(owner) ?? { header: HEADERS[0], members: new Map() };
    if (kind === "sync") return this.sync();
    if (kind === "kill") return this.kill(written);
    if (kind === "hand") return this.byHand(edit, at);
    if (kind === "define") model.members.set(name, text);
    if (kind === "rename" && !model.members.get(to))
      model.members.set(to, model.members.get(name)).delete(name);
    if (kind === "header") model.header = text;
    this.code.set(file, classes.set(owner, model));
    if (kind === "dropClass") classes.delete(owner);
    if (kind === "renameClass" && !classes.has(to)) classes.set(to, model).delete(owner);
    if (kind === "dropFile") classes.clear();
    const bodies = [...classes].map(([name, { header, members }]) =>
      [
        header.replace("NAME", name),
        ...[...members].map(([member, text]) => text?.replaceAll("NAME", member)),
        "end",
      ].join("\n"),
    );
    if (bodies.length === 0) this.project.files.delete(`lib/${file}.rb`);
    else this.project.write(`lib/${file}.rb`, `module M\n${bodies.join("\n")}\nend\n`);
  }

  sync() {
    const { project } = this;
    project.sync();
    const all = Object.values(project.signatures).join("");
    expect(this.marks.filter((mark) => !all.includes(mark))).toEqual([]);
    const names = declared(project.signatures).map(([key]) => key);
    expect(names).toEqual([...new Set(names)]);
    expect(faultsOf(project.signatures)).toEqual([]);
    const [written, fresh] = [project.signatures, { fresh: project.fresh().single() }].map(shapesIn);
    const stale = [...written.keys()].filter(
      (key) =>
        fresh.has(key.replace(/[#.].*/, "")) &&
        fresh.get(key) !== TO_S &&
        written.get(key) !== fresh.get(key),
    );
    const named = stale.length > 0 ? project.drift().map((finding) => finding.replace(/^\S+ |=$/g, "")) : [];
    expect(stale.filter((key) => !named.includes(key.replace(/=$/, "")))).toEqual([]);
  }

  merge({ ours, theirs }) {
    this.sync();
    const base = this.project;
    const [mine, other] = [ours, theirs].map((steps) => {
      const branch = Object.assign(new History(), {
        project: base.clone(),
        code: structuredClone(this.code),
      });
      for (const each of steps) branch.take(each);
      return branch.project.sync();
    });
    this.project = merged(base, mine, other, "markers");
    for (const each of [...ours, ...theirs]) this.take(each);
    // Where a hand edit is in conflict, whoever merges has to resolve that.
    for (const { code, path } of this.project.plan().diagnostics)
      if (code === "rbs-syntax-error") this.project.write(path, mine.read(path));
    this.sync();
  }

  /** Stops after some of the writes, and checks that the next run would have ended where this one was going. */
  kill(written) {
    const whole = this.project.clone().sync();
    const { texts, journal } = this.project.plan();
    if (texts.size === 0) return;
    this.project.apply([...texts].slice(0, written), journal);
    expect(declared(this.project.clone().sync().signatures)).toEqual(declared(whole.signatures));
  }

  /** Joins two lines, or puts a comment between two tokens, wherever the file still declares the same. */
  relayOut(edit, at) {
    const files = Object.entries(this.project.signatures);
    if (files.length === 0) return;
    const [path, text] = files[at % files.length];
    const gaps = [
      ...text.matchAll(
        edit === "join" ? /(?<!#.*\s*|private\s*)\n\s*(?=[^#\s])/g : /(?<!#.*|private|public) +(?=\S)/g,
      ),
    ];
    if (edit === "crlf") return void this.project.write(path, text.replace(/\r?\n/g, "\r\n"));
    if (gaps.length === 0) return;
    const { index, 0: gap } = gaps[at % gaps.length];
    const mark = `hand${this.marks.length}x`;
    if (edit === "split") this.marks.push(mark);
    this.project.write(
      path,
      text.slice(0, index) + (edit === "join" ? " " : ` # ${mark}\n`) + text.slice(index + gap.length),
    );
  }

  byHand(edit, at) {
    const { project } = this;
    if (edit === "forget") return void (project.lock = undefined);
    if (["join", "split", "crlf"].includes(edit)) return this.relayOut(edit, at);
    const lines = Object.entries(project.signatures).flatMap(([path, text]) =>
      text
        .split("\n")
        .flatMap((line, index) =>
          /^ +((private |public )?(def|attr_\w+) |C_\w: ).*: ?.*[^(]$/.test(line)
            ? [{ path, line, index }]
            : [],
        ),
    );
    if (lines.length === 0) return;
    const { path, line, index } = lines[at % lines.length];
    const mark = `hand${this.marks.length}x`;
    if (/hand\d/.test(line)) return;
    const replacement = {
      type: line.replace(/(->|:) [^:>]*$/, `$1 :${mark}`),
      comment: `# ${mark}\n${line}`,
      trailing: `${line} # ${mark}`,
      loose: `${line}\n\n# ${mark}\n`,
      dynamic: `${line}\ndef ${mark}: () -> void`,
      delete: "",
    }[edit];
    const edited = project.read(path).split("\n").toSpliced(index, 1, replacement).join("\n");
    if (!parses(edited)) return;
    project.write(path, edited);
    if (replacement.includes(mark)) this.marks.push(mark);
  }
}

/** Each part that some files declare, and each superclass and class comment, in a form that ignores where. */
function declared(signatures) {
  const found = new Map();
  const parts = [];
  const visit = (members, owner) => {
    let section = "public";
    for (const member of members) {
      if (member.kind === "section") section = member.visibility;
      else if (member.members) {
        const name = `${owner}::${member.name}`;
        const said = [member.superclass?.name, member.comment?.join()].filter(Boolean);
        found.set(name, [...(found.get(name) ?? []), ...said].sort());
        visit(member.members, name);
      } else {
        for (const part of partsOf(member, section)) {
          const name = `${owner} ${part.side} ${part.name ?? part.module.name}${part.access === "writer" ? "=" : ""}`;
          parts.push([name, printMember(part, { printWidth: Infinity, indent: "" })]);
        }
      }
    }
  };
  for (const text of Object.values(signatures)) visit(parseRbs(text).declarations, "");
  return [...found, ...parts].sort();
}

/** By key, each class, and the visibility and the kinds of parameter of each method. */
function shapesIn(signatures) {
  const shapes = new Map();
  const visit = (members, owner) => {
    let section = "public";
    for (const member of members) {
      if (member.kind === "section") section = member.visibility;
      if (member.members) {
        shapes.set(`${owner}::${member.name}`.slice(2), "");
        visit(member.members, `${owner}::${member.name}`);
      }
      for (const part of partsOf(member, section).filter(
        ({ kind }) => kind === "method" || kind === "attribute",
      )) {
        const [{ params, block }] = asMethod(part).overloads;
        shapes.set(
          keyOf(part, owner),
          [part.visibility, params?.map(({ kind }) => kind), Boolean(block)].join(),
        );
      }
      if (member.kind === "alias") shapes.set(keyOf(member, owner), TO_S);
    }
  };
  for (const text of Object.values(signatures)) visit(parseRbs(text).declarations, "");
  return shapes;
}

function parses(text) {
  try {
    return Boolean(parseRbs(text));
  } catch {
    return false;
  }
}

function play(steps) {
  const played = new History();
  for (const each of steps) played.take(each);
  played.sync();
  return played.project;
}

test("the signatures load, no hand edit is lost or silently stale, and a second sync changes nothing", () => {
  fc.assert(
    fc.property(history(fc.oneof({ arbitrary: rubyStep, weight: 3 }, handStep)), (steps) => void play(steps)),
    { seed: 6, numRuns: RUNS },
  );
}, 600_000);

test("with no hand edits, the signatures declare the same as a fresh run", () => {
  fc.assert(
    fc.property(history(rubyStep), (steps) => {
      const project = play(steps);
      expect(declared(project.signatures)).toEqual(declared({ fresh: project.fresh().single() }));
    }),
    { seed: 7, numRuns: RUNS },
  );
}, 600_000);
