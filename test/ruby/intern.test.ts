import { internBytes } from "../../wasm/intern";

const internAll = (text) => internBytes(Buffer.from(text), 0, Buffer.byteLength(text));

test("reads only the bytes that it is given", () => {
  expect(internBytes(Buffer.from("@name=1"), 1, 5)).toBe("name");
  expect(internBytes(Buffer.from("name"), 2, 2)).toBe("");
});

test("decodes UTF-8 the second time as the first", () => {
  const names = ["größe", "名前", "é", "Ã©", "😀"];
  expect([...names, ...names].map(internAll)).toEqual([...names, ...names]);
});

test("tells apart more names than it has slots for", () => {
  const names = Array.from({ length: 70_000 }, (_, index) => `n${100_000 + index}`);
  expect([...names, ...names].filter((name) => internAll(name) !== name)).toEqual([]);
});
