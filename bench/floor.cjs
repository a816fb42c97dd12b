// The floor under any tool built on Prism's WebAssembly: read each file, have it parsed and serialized, and do nothing with the result.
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
  const output = prism.pm_buffer_new();
  prism.pm_serialize_parse(output, source, bytes.length, 0);
  prism.pm_buffer_free(output);
  prism.free(source);
}
