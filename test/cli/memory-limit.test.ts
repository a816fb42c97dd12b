import { spawnSync } from "node:child_process";
import { internalError } from "../../src/diagnostics/cli";
import { CLI, makeProject } from "../support/cli";

const FILES = { "lib/a.rb": "class A; end\n", "lib/b.rb": "class B; end\n" };

function runLimited(kilobytes: number, args: string[], input = "") {
  const command = [`ulimit -v ${kilobytes} && exec "$@"`, "sh", process.execPath, CLI, ...args];
  const { root } = makeProject(FILES);
  const { status, stdout, stderr } = spawnSync("sh", ["-c", ...command], {
    cwd: root,
    input,
    encoding: "utf8",
  });
  return { status, stdout, stderr };
}

(process.platform === "linux" ? describe : describe.skip)("under a limit on the address space", () => {
  // The last has room for one WebAssembly memory with its guard regions, and not for a worker's.
  test.each([2_000_000, 4_000_000, 14_000_000])("of %d kB the output is the same", (kilobytes) => {
    expect(runLimited(kilobytes, ["rb", "-j3"])).toEqual(makeProject(FILES).run(["rb"]));
  });

  test("standard input and the exit code pass through", () => {
    expect(runLimited(4_000_000, ["rb", "-"], "class C; end").stdout).toBe("class C\nend\n");
    expect(runLimited(4_000_000, ["sync", "--check"]).status).toBe(1);
  });

  test("that the work does not fit in, the limit is named", () => {
    const { status, stderr } = runLimited(
      1_000_000,
      ["rb", "-"],
      "class A; def a = [1]; end\n".repeat(500_000),
    );
    expect(status).toBe(2);
    expect(stderr).toMatch(/ulimit -v.*\[out-of-memory\]\n$/);
  });
});

test("a refused allocation is not called a bug", () => {
  const refusal = new RangeError("Array buffer allocation failed");
  expect(internalError(refusal).code).toBe("out-of-memory");
  expect(internalError(new RangeError("Invalid array length")).code).toBe("internal-error");
});
