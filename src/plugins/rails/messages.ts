import { error, type Message, note, warning } from "../../diagnostics/diagnostic";

export function tableNotFound(model: string, table: string): Message {
  return warning("table-not-found", `the schema has no table "${table}", so ${model} has no columns`);
}

export function unknownSetting(model: string, setting: string): Message {
  return warning(
    "table-not-found",
    `the ${setting} of ${model} cannot be worked out without running the code, so it has no columns`,
  );
}

export function noSchema(): Message {
  return warning("table-not-found", "there is no db/schema.rb or db/structure.sql, so no model has columns");
}

export function conflictInDump(): Message {
  return error("syntax-error", "a merge conflict is not resolved here");
}

export function autoloadPathLeftOut(): Message {
  return note(
    "autoload-path",
    "this path is not a folder of the project that can be told without running the code, so it is not read; name it on the command line",
  );
}
