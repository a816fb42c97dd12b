/** Random RBS trees, in the form that the parser gives. */
import fc from "fast-check";
import type { RbsFile } from "../../src/rbs/ast";
import { isWritableMethod } from "../../src/rbs/names";

const few = (item, minLength = 0, maxLength = 3) => fc.array(item, { minLength, maxLength });
const maybe = (item) => fc.option(item, { nil: undefined, freq: 2 });
const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const oneOf = (words) => fc.constantFrom(...words.split(" "));

const awkwardText = fc.string({
  unit: fc.constantFrom(..."ab \\\"'`#{}()[]<>|?:é日😀\n\t\x01"),
  maxLength: 6,
});
const className = oneOf("A ::A A::B Menü::Maß ::Some::Rather::LongNameOfAClass");
const word = oneOf("a b2 _ _c Upper self end class type nil maß 名前 _é a_rather_long_name");
const methodName = fc.oneof(
  word,
  oneOf("a? a! a= self? [] []= + - -@ +@ * ** / % < << <= <=> > >= >> == === =~ ! != !~ & | ^ ~ ` größe"),
  awkwardText.filter(isWritableMethod),
);
const variableName = fc.oneof(word, oneOf("größe a-b"));
const annotations = maybe(
  few(
    awkwardText.map((text) => text.replaceAll("\x01", "").slice(0, 4).toWellFormed().trim()),
    1,
    2,
  ),
);
const comment = maybe(
  few(
    awkwardText.map((text) => text.replaceAll("\n", "").replaceAll("\x01", "").trimEnd()),
    1,
  ),
);
const side = oneOf("instance singleton");
const visibility = maybe(oneOf("public private"));

const literal = fc.oneof(
  node("literal", { of: fc.constant("string"), value: awkwardText }),
  node("literal", { of: fc.constant("symbol"), value: fc.oneof(methodName, oneOf("@a @@a $a $: a:b")) }),
  node("literal", { of: fc.constant("integer"), value: fc.bigInt().map(String) }),
  node("literal", { of: fc.constant("boolean"), value: oneOf("true false") }),
);

function params(type) {
  const positional = (kind, most) => few(node(kind, { name: maybe(variableName), type }), 0, most);
  const keyword = fc.record({
    kind: oneOf("keyword optionalKeyword"),
    name: fc.oneof(word, oneOf("a? a!")),
    variable: maybe(variableName),
    type,
  });
  const keywords = fc.uniqueArray(keyword, { maxLength: 2, selector: ({ name }) => name });
  return fc
    .tuple(
      positional("required", 2),
      positional("optional", 1),
      positional("rest", 1),
      positional("trailing", 1),
      keywords,
      positional("keywordRest", 1),
    )
    .map(([required, optional, rest, trailing, ...others]) =>
      [required, optional, rest, optional.length + rest.length > 0 ? trailing : [], ...others].flat(),
    );
}

const block = (type) =>
  maybe(
    fc.record({
      required: fc.boolean(),
      params: fc.option(params(type)),
      selfType: maybe(type),
      returns: type,
    }),
  );

function types(variables, depth = 2) {
  const leaf = fc.oneof(
    fc.record({ kind: oneOf("untyped void nil bool self instance class top bot todo") }),
    node("named", { name: fc.oneof(className, oneOf("_I A::_I name ::A::name")), args: fc.constant([]) }),
    literal,
    ...variables.map((name) => fc.constant({ kind: "variable", name })),
  );
  if (depth === 0) return leaf;
  const type = types(variables, depth - 1);
  const field = fc.record({ key: literal, type, required: fc.boolean() });
  return fc.oneof(
    { arbitrary: leaf, weight: 6 },
    fc.record({ kind: oneOf("named singleton"), name: className, args: few(type) }),
    fc.record({ kind: oneOf("union intersection"), types: few(type, 2) }),
    node("tuple", { types: few(type) }),
    node("optional", { type }),
    node("record", {
      fields: fc.uniqueArray(field, { maxLength: 3, selector: ({ key }) => key.of + key.value }),
    }),
    node("proc", {
      params: fc.option(params(type)),
      selfType: maybe(type),
      block: block(type),
      returns: type,
    }),
  );
}

const closed = types([]);
const generic = types(["T"]);
const bounds = { upperBound: maybe(closed), lowerBound: maybe(closed) };
const declaredParams = fc.tuple(
  fc.record({
    name: fc.constant("T"),
    variance: maybe(oneOf("in out")),
    unchecked: maybe(fc.constant(true)),
    default: maybe(closed),
    ...bounds,
  }),
);
const namedType = (type) => node("named", { name: className, args: few(type, 0, 2) });

function overload(typeParams, type) {
  const common = { typeParams, returns: type, annotations };
  return fc.oneof(fc.record({ ...common, params: fc.constant(null) }), {
    arbitrary: fc.record({ ...common, params: params(type), block: block(type) }),
    weight: 5,
  });
}

const overloads = few(
  fc.oneof(
    overload(fc.constant([]), closed),
    overload(fc.tuple(fc.record({ name: fc.constant("T"), ...bounds })), generic),
  ),
  1,
);
const decorated = (kind, fields) => node(kind, { comment, annotations, ...fields });
const method = (fields) =>
  decorated("method", { name: methodName, overloads, overloading: maybe(fc.constant(true)), ...fields });

const member = fc.oneof(
  method({ side, visibility }),
  method({ side: fc.constant("both") }),
  decorated("attribute", {
    access: oneOf("reader writer accessor"),
    name: methodName,
    side,
    visibility,
    variable: fc.constantFrom(undefined, null, "@a"),
    type: closed,
  }),
  decorated("alias", { name: methodName, target: methodName, side }),
  decorated("mixin", { how: oneOf("include extend prepend"), module: namedType(closed) }),
  node("variable", { comment, name: fc.constant("@a"), side, type: closed }),
  node("variable", { comment, name: fc.constant("@@a"), side: fc.constant("instance"), type: closed }),
  node("section", { comment, visibility: oneOf("public private") }),
);

function declarations(depth) {
  const members = few(
    depth === 0 ? member : fc.oneof({ arbitrary: member, weight: 3 }, declarations(depth - 1)),
    0,
    5,
  );
  return fc.oneof(
    decorated("class", {
      name: className,
      typeParams: declaredParams,
      superclass: maybe(namedType(generic)),
      members,
    }),
    decorated("module", {
      name: className,
      typeParams: fc.constant([]),
      selfTypes: few(namedType(closed)),
      members,
    }),
    decorated("interface", {
      name: oneOf("_I A::_I"),
      typeParams: declaredParams,
      members: few(method({ side: fc.constant("instance") })),
    }),
    decorated("constant", { name: fc.oneof(className, oneOf("$a $: $-w $1")), type: closed }),
    decorated("typeAlias", { name: oneOf("name A::name"), typeParams: declaredParams, type: generic }),
    decorated("moduleAlias", { of: oneOf("class module"), name: className, target: className }),
  );
}

const clause = fc.constantFrom(
  { name: "A::B" },
  { name: "::A::*" },
  { name: "A::_I", as: "_J" },
  { name: "A::b", as: "c" },
);

export const rbsFiles: fc.Arbitrary<RbsFile> = fc.record({
  directives: few(node("use", { comment, clauses: few(clause, 1) }), 0, 2),
  declarations: few(declarations(1), 1),
});

/** A tree without what only parsed trees have. */
export function withoutPositions(tree) {
  return JSON.parse(
    JSON.stringify(tree, (key, value) => (/span$|^comments$/i.test(key) ? undefined : value)),
  );
}

/** Up to four random edits of a text: deletions, repetitions and insertions of the given fragments. */
export function mutationsOf(texts: fc.Arbitrary<string>, fragments: string[]) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(8),
    fc.constantFrom("", ...fragments),
    fc.integer({ min: 1, max: 3 }),
  );
  return fc.tuple(texts, few(edit, 1, 4)).map(([text, edits]) =>
    edits.reduce((edited, [place, removed, fragment, times]) => {
      const at = place % (edited.length + 1);
      return edited.slice(0, at) + fragment.repeat(times) + edited.slice(at + removed);
    }, text),
  );
}
