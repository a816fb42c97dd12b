import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";

export const ROOT = join(__dirname, "../..");
/** Built before the tests by test/support/build.cjs. */
export const CLI = join(ROOT, "dist/cli.js");

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A scratch folder with these files in it, removed after the tests. */
export function makeProject(files: Record<string, string | Uint8Array> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "rbs-proto-test-")));
  folders.push(root);
  const project = {
    root,
    path: (name: string) => join(root, name),
    read: (name: string) => readFileSync(join(root, name), "utf8"),
    write(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    },
    /** The files below a folder, sorted. */
    list: (folder = ".") =>
      readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(join(root, folder), join(entry.parentPath, entry.name)))
        .sort(),
    /** Runs the built command line in the project, or in its subfolder `from`. */
    run(
      args: string[],
      options: { input?: string | Uint8Array; env?: Record<string, string>; from?: string } = {},
    ) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
        cwd: join(root, options.from ?? "."),
        input: options.input ?? "",
        env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...options.env },
        encoding: "utf8",
        maxBuffer: 1 << 28,
        timeout: 50_000,
      });
      return { status, stdout, stderr };
    },
  };
  for (const [name, content] of Object.entries(files)) project.write(name, content);
  return project;
}
