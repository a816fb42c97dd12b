// TypeScript declares WebAssembly only beside the DOM. This is the part that the host uses.
declare namespace WebAssembly {
  interface Module {
    readonly [Symbol.toStringTag]: "WebAssembly.Module";
  }
  interface Memory {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  interface Global {
    value: number;
  }

  const Module: {
    new (bytes: Uint8Array): Module;
    imports(module: Module): { module: string; name: string }[];
  };
  const Instance: new <Exports>(module: Module, imports: object) => { readonly exports: Exports };
}
