/** What the checks of the `runtime` command share. */
import { createRequire } from "node:module";
import { join } from "node:path";
import { programOf, ruby } from "./gems.mjs";
import { outputOf, ROOT } from "./process.mjs";

/** The output of `rbs prototype runtime`, with the corpus gems in sight. `before` are options of `rbs` itself. */
export async function realRuntime(args, { cwd, before = [] }) {
  const command = [...programOf("rbs"), "--no-collection", ...before];
  return outputOf(ruby([...command, "prototype", "runtime", ...args], { cwd }));
}

/** The names in some RBS, as sets: `A::B` for modules and constants, and `A#name` or `A.name` for methods. */
export function declaredIn(text) {
  const { parseRbs } = createRequire(import.meta.url)(join(ROOT, "dist/index.js"));
  const found = { modules: new Set(), constants: new Set(), methods: new Set() };
  const visit = (members, owner) => {
    for (const member of members) {
      const path = owner ? `${owner}::${member.name}` : member.name;
      if (member.kind === "class" || member.kind === "module") {
        found.modules.add(path);
        visit(member.members, path);
      } else if (member.kind === "constant") found.constants.add(path);
      else for (const method of methodsOf(member)) found.methods.add(owner + method);
    }
  };
  visit(parseRbs(text).declarations, "");
  return found;
}

function methodsOf({ kind, name, side, access }) {
  if (kind !== "method" && kind !== "alias" && kind !== "attribute") return [];
  const names = { accessor: [name, `${name}=`], writer: [`${name}=`] }[access] ?? [name];
  const marks = { instance: ["#"], singleton: ["."], both: ["#", "."] }[side];
  return marks.flatMap((mark) => names.map((each) => mark + each));
}
