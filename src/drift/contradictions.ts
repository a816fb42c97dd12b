/** Hand-written types and YARD tags that the analysis has found the code to contradict. */
import { tagContradicted, typeContradicted } from "../diagnostics/drift";
import { evidenceIn, type Sign } from "../infer/stated/evidence";
import { type Contradiction, describeContradiction, leftOut } from "../model/contradictions";
import { keyOfModel } from "../model/names";
import type { Project } from "../model/project";
import { isProse } from "../model/slots";
import type { Type } from "../rbs/ast";
import { printType } from "../rbs/printer";
import { union } from "../rbs/types";
import type { SyncState } from "../sync/state";
import { type Finding, finding } from "./finding";

export function findContradicted(project: Project, { inventory }: SyncState): Finding[] {
  return project.contradictions.flatMap((contradiction) => {
    const { member, origin, part, place, shown, corrected, cause } = contradiction;
    if (part === "value" && isShared(contradiction, project)) return [];
    const key = keyOfModel(member);
    const detail = `${typeof part === "string" ? part : part.parameter} ${printType(shown)}`;
    const description = describeContradiction(contradiction);
    const better = textOf(corrected);
    if (isProse(origin)) {
      // Such a tag is widened, but it says what its author meant callers to rely on.
      const isMeant = cause === "unset" || cause === "tested";
      return isMeant
        ? []
        : finding(key, detail, undefined, place, () => tagContradicted(description, better));
    }
    // An attribute declares its variable too.
    const reader = key.replace("@", "");
    const [item] = [key, reader, `${reader}=`].flatMap((each) => inventory.declaring(each));
    // A generated member that patches a gem repeats the gem's types, which nobody here wrote.
    if (origin !== "signature" || !item || item.owned) return [];
    return finding(key, detail, item.piece, place, (ruby) => typeContradicted(description, better, ruby));
  });
}

/** The analysis takes a constant's signature on trust, so its value is looked at here. */
export function findContradictedConstants(project: Project, { inventory }: SyncState): Finding[] {
  return inventory.usersItems().flatMap(({ piece, parts: [first] }) => {
    const constant = first?.part.kind === "constant" && project.constants.get(`::${first.key}`);
    // Of several assignments, some may be for other platforms.
    const [assignment, another] = constant ? constant.assignments : [];
    if (!constant || !assignment?.value || another || constant.slot.origin !== "signature") return [];
    const stated = constant.slot.type;
    const given = evidenceIn(assignment.value).results.filter(isType);
    const shown = given.flatMap((type) => leftOut(project, stated, type));
    if (shown.length === 0) return [];
    const [said, gives] = [textOf(stated), textOf(union(shown))];
    const description = `\`${first.key}\` is said to be \`${said}\`, but the code gives \`${gives}\``;
    const better = shown.length < given.length ? textOf(union([stated, ...shown])) : gives;
    return finding(first.key, `value ${gives}`, piece, assignment, (ruby) =>
      typeContradicted(description, better, ruby),
    );
  });
}

function isType(sign: Sign): sign is Type {
  return !("path" in sign) && !["falsy", "argument", "field", "reader", "self"].includes(sign.kind);
}

function textOf(type: Type): string {
  return printType(type).replace(/(?<![\w\P{ASCII}])::/gu, "");
}

/** A variable that an ancestor sets too holds what all its heirs put in it, and one of them may well say less. */
function isShared({ member }: Contradiction, project: Project): boolean {
  const name =
    member.kind === "reader" || member.kind === "writer" ? member.definition.variable : member.name;
  return project
    .ancestors(member.owner.name, member.side)
    .some(
      (each) =>
        each.name !== member.owner.name &&
        project.modules.get(each.name)?.variables[each.side].has(name ?? ""),
    );
}
