import { counted } from "../text/counted";
import { error, type Message, warning } from "./diagnostic";
import { nameOf, regenerateCommand } from "./sync";

const RUN_SYNC = "the Ruby has changed since the last sync, so run `rbs-proto sync`";

/** `ruby` is the place in the Ruby, as `path:line`. */
export function callDiffers(key: string, misfit: string, ruby: string, isUnsynced: boolean): Message {
  const advice = isUnsynced ? RUN_SYNC : `edit the signature, or run ${regenerateCommand(key)}`;
  return warning("drift-parameters", `${nameOf(key)} ${misfit} (${ruby}); ${advice}`);
}

/** For one that the Ruby does not define, so that there is nothing to generate. */
export function constructorDiffers(key: string, misfit: string, ruby: string): Message {
  return warning("drift-parameters", `${nameOf(key)} ${misfit} (${ruby}); edit or delete the signature`);
}

export function visibilityDiffers(key: string, inRuby: string, ruby: string, isUnsynced: boolean): Message {
  const other = inRuby === "private" ? "public" : "private";
  const advice = isUnsynced ? RUN_SYNC : `make the signature ${inRuby}`;
  return warning(
    "drift-visibility",
    `${nameOf(key)} is ${other} here and ${inRuby} in Ruby (${ruby}); ${advice}`,
  );
}

export function headerDiffers(key: string, written: string, inRuby: string, ruby: string): Message {
  return warning(
    "drift-superclass",
    `${nameOf(key)} ${written} here and ${inRuby} in Ruby (${ruby}); make the header say what Ruby does`,
  );
}

/** `ruby` is the place of the class that would have it. */
export function notInRuby(key: string, ruby: string | undefined): Message {
  return warning(
    "drift-not-in-ruby",
    `${nameOf(key)} is not defined in Ruby${ruby ? ` (${ruby})` : ""}; delete or rename the signature`,
  );
}

export function namesLostClass(key: string, written: string): Message {
  return warning(
    "drift-not-in-ruby",
    `the type of ${nameOf(key)} names \`${written}\`, which neither Ruby nor a signature has; edit the type, or give its signatures with -I`,
  );
}

export function noSignature(key: string, ruby: string, isUnsynced: boolean): Message {
  const advice = isUnsynced ? RUN_SYNC : `write one, or run ${regenerateCommand(key)}`;
  return warning("drift-no-signature", `${nameOf(key)} (${ruby}) has no signature; ${advice}`);
}

export function typeContradicted(description: string, corrected: string, ruby: string): Message {
  return warning("drift-type", `${description} (${ruby}); write \`${corrected}\`, or mend the code`);
}

export function tagContradicted(description: string, corrected: string): Message {
  return warning("drift-tag", `${description}; make the tag above say \`${corrected}\`, or mend the code`);
}

export function moreDrift(count: number): Message {
  return warning(
    "drift",
    `${counted(count, "more finding")}; \`rbs-proto drift\` lists them all, and \`rbs-proto drift --accept\` quiets them`,
  );
}

export function acceptedDamaged(): Message {
  return error(
    "accepted-damaged",
    "this line is not a name, a code and a detail with tabs between them; mend it, or delete the file and run `rbs-proto drift --accept`",
  );
}

export function acceptedTooNew(version: number): Message {
  return error(
    "accepted-version",
    `this file has version ${version}, which only a newer rbs-proto reads; upgrade`,
  );
}

export function conflictUnresolved(): Message {
  return error("rbs-syntax-error", "it has the markers of a merge conflict; `rbs-proto sync` resolves them");
}

export function noSignatures(): Message {
  return error(
    "no-signatures",
    "there is no signature file here to compare with; `rbs-proto sync` writes them",
  );
}
