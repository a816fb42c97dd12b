import * as layout from "../../wasm/layout.generated";
import { parseWithPrism } from "../../wasm/parse";

// The enums are `const` for speed, but esbuild leaves their objects for those who look members up by name.
const { Field, NodeType } = layout;

/**
 * Where our reader of Prism's serialization differs from the stock one, over every field of every node, the comments
 * and the errors. `stock` is the stock reader's result for the same text; `seen` gains each type of node met.
 */
export function disagreements(text: string, stock, seen = new Set<string>()): string[] {
  const units = new Map<number, number>();
  let [byte, unit] = [0, 0];
  for (const character of `${text} `) {
    units.set(byte, unit);
    byte += Buffer.byteLength(character);
    unit += character.length;
  }
  const span = ({ startOffset, length }) => [units.get(startOffset), units.get(startOffset + length)];

  const found: string[] = [];
  const same = (what: string, ours: unknown, theirs: unknown) => {
    const [a, b] = [JSON.stringify(ours), JSON.stringify(theirs)];
    if (a !== b) found.push(`${what}: ${a} against ${b}`);
  };

  const parse = parseWithPrism(text, "latest");
  const { tree } = parse;

  const compareNode = (node: number, theirs) => {
    const type = theirs.constructor.name.replace(/Node$/, "");
    seen.add(type);
    if (NodeType[tree.type(node)] !== type) return same("type", NodeType[tree.type(node)], type);
    same(`${type} span`, [tree.start(node), tree.end(node)], span(theirs.location));
    const { flags } = theirs.toJSON();
    for (let flag = 4; flag < 1 << 16; flag <<= 1) {
      if (tree.hasFlag(node, flag) !== ((flags & flag) !== 0)) found.push(`${type} flag ${flag}`);
    }
    for (const [key, value] of Object.entries(theirs)) {
      if (key !== "nodeID" && key !== "location")
        compareField(node, type + key[0].toUpperCase() + key.slice(1).replace(/_$/, ""), value);
    }
  };

  const compareField = (node: number, name: string, value) => {
    const field = Field[name];
    if (field === undefined) found.push(`${name} is not in the layout`);
    else if (value === null) same(name, tree.has(node, field), false);
    else if (typeof value === "string") same(name, tree.name(node, field), value);
    else if (Array.isArray(value)) compareList(node, name, value);
    else if (typeof value !== "object") compareNumber(node, name, value);
    else if ("nodeID" in value) compareNode(tree.child(node, field), value);
    else if ("startOffset" in value)
      same(name, [tree.locationStart(node, field), tree.locationEnd(node, field)], span(value));
    // The stock reader decodes other strings byte by byte, and drops a leading U+FEFF.
    else if (value.validEncoding && value.encoding === "utf-8")
      same(name, tree.string(node, field).replace(/^\uFEFF/, ""), value.value);
  };

  const compareList = (node: number, name: string, items) => {
    if (typeof items[0] === "string" || /^(?!BlockParameters).*Locals$/.test(name))
      return same(name, tree.nameList(node, Field[name]), items);
    same(`${name} length`, tree.count(node, Field[name]), items.length);
    items.forEach((item, index) => compareNode(tree.item(node, Field[name], index), item));
  };

  const compareNumber = (node: number, name: string, value) => {
    if (/(Depth|Number|Maximum)$/.test(name)) same(name, tree.number(node, Field[name]), value);
    else if (name !== "FloatValue") {
      // We read no floats, and the stock reader misreads integers from 2**31 up.
      const ours = tree.integer(node, Field[name]) ?? Infinity;
      if (Math.abs(ours) < 2 ** 31) same(name, ours, Number(value));
    }
  };

  compareNode(tree.root, stock.value);
  same(
    "comments",
    parse.comments,
    stock.comments.flatMap(({ location }) => span(location)),
  );
  same(
    "errors",
    [...parse.errors()],
    stock.errors.map(({ type, message, location }) => ({ id: type, message, at: span(location)[0] })),
  );
  return found;
}
