const MIB = 1 << 20;
const HELPER = process.pid + 1;
const platform = Object.getOwnPropertyDescriptor(process, "platform");

beforeAll(() => Object.defineProperty(process, "platform", { value: "linux" }));
afterAll(() => Object.defineProperty(process, "platform", platform));

/** `running` has the count of running threads at each look, or none where the system does not tell. */
function tune(bytes, cores, running) {
  const lowered = [];
  jest.resetModules();
  jest.doMock("node:v8", () => ({ setFlagsFromString() {} }));
  jest.doMock("node:os", () => ({
    ...jest.requireActual("node:os"),
    availableParallelism: () => cores,
    cpus: () => new Array(cores),
    setPriority: (thread) => lowered.push(thread),
  }));
  jest.doMock("node:fs", () => ({
    readdirSync: () => [process.pid, HELPER].map(String),
    readFileSync() {
      if (running.length === 0) throw new Error("ENOENT");
      return `9.00 9.00 9.00 ${running.shift()}/120 4711\n`;
    },
  }));
  const { hasIdleCore, tuneEngine } = jest.requireActual("../../src/cli/engine");
  tuneEngine(bytes);
  return { idle: hasIdleCore(), lowered };
}

test.each([
  ["an idle machine", 2, [1, 1]],
  ["a machine where a thread passes by", 2, [2, 1]],
  ["a system that does not tell its load", 2, []],
])("helper threads yield to the main one on %s", (_, cores, running) => {
  expect(tune(MIB, cores, running)).toEqual({ idle: true, lowered: [HELPER] });
});

test.each([
  ["a busy machine", 4, [4, 6]],
  ["one core", 1, []],
])("they keep their priority on %s", (_, cores, running) => {
  expect(tune(MIB, cores, running)).toEqual({ idle: false, lowered: [] });
});

test("a small run changes no priority", () => {
  expect(tune(MIB - 1, 2, [1, 1]).lowered).toEqual([]);
});
