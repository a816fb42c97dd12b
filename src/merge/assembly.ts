import { NO_COMMENTS } from "../collect/comments";
import { absolute } from "../collect/context";
import type { OpeningFact, Scope } from "../collect/facts";
import { DYNAMIC } from "../collect/static-values";
import { lastSegment, OBJECT, prefixOf } from "../model/names";
import { parseRbs } from "../rbs/parser";
import { named } from "../rbs/types";
import { CallableTable } from "./callables";
import type { Expander } from "./expand/expander";
import type { Assembly } from "./member-hooks";
import type { MergedProject } from "./merged-project";
import { additionsIn } from "./supplements";

export function assemblyOf(project: MergedProject, expander: Expander): Assembly {
  const stoodIn = new Set<string>();
  return {
    project,

    addModule(name, superclass, { file, at }) {
      const namespace = prefixOf(name);
      const parent = namespace ? absolute(namespace).owner : undefined;
      const owner: Scope = { kind: superclass ? "class" : "module", path: lastSegment(name), parent };
      const opening: OpeningFact = {
        kind: "opening",
        ...{ file, at, owner, side: "instance", nesting: undefined, branch: undefined },
        superclass: superclass === undefined ? undefined : named(superclass),
        comments: NO_COMMENTS,
      };
      project.declare([opening]);
      const module = project.moduleOf(owner);
      if (!module) throw new Error(`${name} has no module to stand in`);
      return module;
    },

    addMethod(owner, fact, order) {
      const table = new CallableTable(owner, fact.side);
      if (fact.kind === "method") table.defineMethod(fact, order, fact.visibility);
      else table.defineAttribute(fact, order);
    },

    addUnnamed(site) {
      if (!project.unnamed.some(({ file, at }) => file === site.file && at === site.at))
        project.unnamed.push({ ...site, kind: "unnamed" });
    },

    standIn(rbs) {
      if (stoodIn.size === stoodIn.add(rbs).size) return;
      const isMissing = (name: string): boolean =>
        !project.namespace.defines(name) && !project.environment.find(name);
      project.addStandIns(parseRbs(rbs).declarations.filter((each) => isMissing(`::${each.name}`)));
    },

    supplement(rbs) {
      project.addStandIns(parseRbs(rbs).declarations.flatMap((each) => additionsIn(each, project) ?? []));
    },

    assume(name, method) {
      const known = project.assumed.get(name) ?? [];
      if (!known.some((each) => each.name === method.name && each.side === method.side))
        project.assumed.set(name, [...known, method]);
    },

    evaluate(code, site) {
      let value = DYNAMIC;
      expander.dryRun(site, (context) => (value = context.run.evaluate(code, context)));
      return value;
    },

    replay: (file, work) =>
      expander.dryRun({ ...absolute(OBJECT), file, at: 0, nesting: undefined, branch: undefined }, work),
  };
}
