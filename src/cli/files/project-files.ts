/** The files besides the sources that plugins ask for, such as a schema. */
import { posix } from "node:path";
import type { ProjectFile } from "../../options";
import { PROJECT_FILES } from "../../workspace/analyze";
import type { Reporter } from "../reporter";
import { readBytes } from "./read";
import { childrenOf, exists } from "./walk";

/** Those that exist in the working directory. */
export function projectFilePaths(): string[] {
  return PROJECT_FILES.flatMap((pattern) =>
    pattern
      .split("/")
      .reduce((folders, segment) => folders.flatMap((folder) => matchesIn(folder, segment)), ["."]),
  );
}

/** Without a reporter, one that cannot be read is passed over. */
export function readProjectFiles(reporter?: Reporter): ProjectFile[] {
  return projectFilePaths().flatMap((path) => {
    const content = readBytes(path);
    if (Buffer.isBuffer(content)) return [{ name: path, path, content }];
    reporter?.report([content]);
    return [];
  });
}

function matchesIn(folder: string, segment: string): string[] {
  const [start = "", end] = segment.split("*");
  const names =
    end === undefined
      ? [segment]
      : childrenOf(folder)
          .filter((name) => !name.startsWith(".") && name.startsWith(start) && name.endsWith(end))
          .sort();
  return names.map((name) => posix.join(folder, name)).filter(exists);
}
