/** The rules of `rbs validate` that a sync could break, for tests that have no Ruby. */
import { createEnvironment } from "../../src/environment";
import { findModule } from "../../src/environment/declared";
import { resolveLexically } from "../../src/environment/lexical";
import { prefixOf } from "../../src/model/names";
import { parseRbs } from "../../src/rbs/parser";
import { namesIn } from "../../src/sync/references";

export function faultsOf(signatures: Record<string, string>): string[] {
  const files = Object.entries(signatures).map(([path, text]) => ({
    path,
    file: parseRbs(text),
    source: "signatures",
  }));
  const libraries = Object.values(signatures).flatMap(
    (text) => /^# rbs libraries: (.*)/.exec(text)?.[1].trim().split(" ") ?? [],
  );
  const environment = createEnvironment({ libraries, signatures: files });
  const exists = (name) => (environment.find(name)?.kind ?? "constant") !== "constant";
  const superclasses = new Map();
  const faults = [];
  const visit = (members, nesting) => {
    for (const member of members) {
      for (const name of namesIn(member))
        if (!resolveLexically(name, nesting, exists)) faults.push(`${name} is not declared`);
      if (
        member.kind === "alias" &&
        ![nesting[0], "::Kernel"].some((each) =>
          findModule(environment, each).methods(member.side).has(member.target),
        )
      )
        faults.push(`alias ${member.name} has no target`);
      if (!member.members) continue;
      const name = `${nesting[0] ?? ""}::${member.name}`;
      const superclass = member.superclass && resolveLexically(member.superclass.name, nesting, exists);
      if (prefixOf(name) && !exists(prefixOf(name))) faults.push(`${name} has no namespace`);
      if (superclass && superclass !== (superclasses.get(name) ?? superclass))
        faults.push(`${name} has two superclasses`);
      if (superclass) superclasses.set(name, superclass);
      visit(member.members, [name, ...nesting]);
    }
  };
  for (const { file } of files) visit(file.declarations, []);
  return faults;
}
