import { generate } from "../../src";

export function linesOf(text) {
  return text.split("\n").map((line) => ({ text: line, at: 0 }));
}

export function rbsFor(content, options = {}) {
  const { text, diagnostics } = generate([{ path: "a.rb", content }], {
    infer: "off",
    stubs: true,
    ...options,
  });
  return { text, codes: diagnostics.map(({ code }) => code) };
}
