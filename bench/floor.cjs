// The floor under any tool built on Prism's WebAssembly: read each file, parse it, and do nothing with the tree.
const { readFileSync } = require("node:fs");

const wasm = new WebAssembly.Module(readFileSync(require.resolve("@ruby/prism/src/prism.wasm")));
const prism = new WebAssembly.Instance(wasm, {
  wasi_snapshot_preview1: new Proxy({}, { get: () => () => 0 }),
}).exports;
prism._initialize();

for (const path of process.argv.slice(2)) {
  const bytes = readFileSync(path);
  const source = prism.malloc(bytes.length);
  new Uint8Array(prism.memory.buffer).set(bytes, source);
  prism.pm_parse_success_p(source, bytes.length, 0);
  prism.free(source);
}
