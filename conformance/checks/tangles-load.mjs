/**
 * Seeded random programs over a few names, so that openings, mixins, aliases and core classes collide in ways that
 * no corpus shows. Many would not run in Ruby; their signatures must load all the same. TANGLES="FROM COUNT" adds others.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { mapInPairs, scratch } from "../support/index.mjs";
import { faultsInLoading, reportLoading } from "../support/loading.mjs";

const oneOf = (words) => fc.constantFrom(...words.split(" "));
const line = (parts, ...values) =>
  fc.tuple(...values).map((chosen) => parts.reduce((text, part, index) => text + chosen[index - 1] + part));

const own = oneOf("A B C M N K A::B M::N M::A ::A ::M Far::Away");
const core = oneOf(
  "Object Kernel String Array Hash Comparable Enumerable BasicObject Module Class Struct Range Set",
);
const constant = fc.oneof({ arbitrary: own, weight: 4 }, core);
const method = oneOf("a b c a= to_s each new initialize size __send__ freeze inspect dup name");
const attribute = oneOf("a b size name");
const type = fc.oneof(constant, oneOf("self instance void T Array[T] _Each[A] singleton(A) A[B] A? t"));
const value = fc.oneof(
  constant,
  line`${constant}.new`,
  oneOf("1 nil self [] [self] new @a yield(1) Class.new(A) Module.new"),
);

const statement = fc.oneof(
  line`def ${oneOf(" self.")}${method}(x = ${value})\n@a = ${value}\nend`,
  line`#: (${type}) -> ${type}\ndef ${method}(x); end`,
  line`${oneOf("include extend prepend")} ${constant}`,
  line`${oneOf("include extend")} ${constant} #[${type}]`,
  line`alias ${method} ${method}`,
  line`${oneOf("attr_reader attr_accessor attr_writer")} :${attribute}`,
  line`${oneOf("private public module_function private_class_method undef_method")} :${method}`,
  line`${own} = ${value}`,
  line`${oneOf("@a @@a $a")} = ${value}`,
  line`${own} = ${oneOf("Struct.new Data.define")}(:${attribute})`,
  line`class << self\n${oneOf("alias")} ${method} ${method}\ninclude ${constant}\nend`,
  line`${constant}.${oneOf("include prepend extend")}(${constant})`,
);

const lines = (item, maxLength) =>
  fc.array(item, { maxLength, size: "max" }).map((items) => items.join("\n"));
const header = fc.oneof(
  line`class ${constant}`,
  line`class ${constant} < ${constant}`,
  line`module ${constant}`,
  line`# @rbs module-self ${constant}\nmodule ${constant}`,
  line`# @rbs generic ${oneOf("T out\tT in\tT")}\n${oneOf("class module")} ${constant}`,
);
const inner = line`${header}\n${lines(statement, 5)}\nend`;
const body = fc.oneof(
  { arbitrary: statement, weight: 5 },
  inner,
  line`if x\n${statement}\nelse\n${statement}\nend`,
);
const program = lines(
  fc.oneof({ arbitrary: line`${header}\n${lines(body, 8)}\nend`, weight: 5 }, statement),
  16,
);

export default async function check(report) {
  const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);
  const seeds = [
    ...new Set([...range(1, 60), ...range(...(process.env.TANGLES ?? "").split(" ").map(Number))]),
  ];
  const results = await mapInPairs(seeds, async (seed) => {
    const folder = scratch("tangles", String(seed));
    fc.sample(program, { seed, numRuns: 2, unbiased: true }).forEach((text, index) => {
      writeFileSync(join(folder, `${index}.rb`), `${text}\n`);
    });
    const faults = await faultsInLoading(`tangle ${seed}`, folder, { perFile: seed % 2 === 0 });
    return faults && `\nseed ${seed}: ${faults}`;
  });
  reportLoading(report, "random programs", results);
}
