import { type Message, warning } from "./diagnostic";

export function unreadableLockFile(reason: string): Message {
  return warning("collection-unreadable", `the rbs collection is not used: ${reason}`);
}

export function gemsNotInstalled(names: readonly string[]): Message {
  return warning(
    "collection-not-installed",
    `the rbs collection lacks ${names.join(", ")}; run \`rbs collection install\`, or pass --no-collection`,
  );
}

export function gemsNotFound(names: readonly string[]): Message {
  return warning(
    "collection-gem-not-found",
    `cannot find the installed signatures of ${names.join(", ")}; set GEM_PATH, or pass each gem's sig folder with -I`,
  );
}
