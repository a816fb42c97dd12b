/** Hand-written types that name a class which has gone, as after a merge with a branch that renamed it. */
import { namesLostClass } from "../diagnostics/drift";
import { libraryDeclaring } from "../environment/libraries";
import type { Project } from "../model/project";
import { meaningsOf } from "../sync/inventory";
import { namesIn } from "../sync/references";
import type { SyncState } from "../sync/state";
import type { Absence } from "./absence";
import { type Finding, finding } from "./finding";
import { isDeclared } from "./look-up";

export function findLostTypes(project: Project, state: SyncState, absence: () => Absence): Finding[] {
  return state.inventory.usersItems().flatMap(({ piece, parts: [first] }) => {
    if (!first) return [];
    const isLost = (written: string): boolean => {
      const meanings = meaningsOf(written, piece.parent);
      if (meanings.some((name) => isDeclared(name, project, state))) return false;
      // With a namespace that is not the project's own, it may be a gem's whose signatures were not given.
      return (
        meanings.slice(-1).every((name) => absence().lacksName(name) && !libraryDeclaring(name)) &&
        meanings.every((name) => !project.modules.has(name) && !project.constants.has(name))
      );
    };
    return [...new Set(namesIn(first.part))]
      .filter((written) => /(^|::)[A-Z][^:]*$/.test(written) && isLost(written))
      .map((written) =>
        finding(first.key, written, piece, undefined, () => namesLostClass(first.key, written)),
      );
  });
}
