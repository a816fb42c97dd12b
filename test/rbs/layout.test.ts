import fc from "fast-check";
import { fit, fitSimply, FLAT } from "../../src/rbs/layout";
import { writeAfterParams, writeMethodType, writeParams } from "../../src/rbs/type-printer";
import { rbsFiles } from "./arbitraries";

function overloadsIn(members) {
  return members.flatMap(({ overloads, members: inner }) => overloads ?? overloadsIn(inner ?? []));
}

test("the shortcut for parameter lists gives what the document printer would", () => {
  let wrapped = 0;
  const overloads = rbsFiles.map(({ declarations }) => overloadsIn(declarations));
  fc.assert(
    fc.property(
      overloads,
      fc.constantFrom("", "  ", "\t"),
      fc.constantFrom(2, 4),
      (all, indent, tabWidth) => {
        for (const overload of all.map((each) => ({ ...each, typeParams: [] }))) {
          const [params, rest] = [writeParams(overload, FLAT), writeAfterParams(overload, FLAT)];
          for (let printWidth = 10; printWidth < 200; printWidth += 7) {
            const [prefix, options] = [`${indent}def a: `, { printWidth, tabWidth }];
            const simple = fitSimply(prefix, params, rest, indent, options);
            if (simple === undefined) continue;
            expect(simple).toBe(fit(prefix, (layout) => writeMethodType(overload, layout), indent, options));
            if (simple.includes("\n")) wrapped++;
          }
        }
      },
    ),
    { seed: 1, numRuns: 200 },
  );
  expect(wrapped).toBeGreaterThan(50);
});
