/**
 *     # @!attribute [r] size             attr_reader size: Integer
 *     #   @return [Integer]        ->    def self.open: (String path) -> untyped
 *     # @!method self.open(path)
 *     #   @param path [String]
 *
 * The facts keep the directive's own lines as their comment, so they are typed like any documented method.
 */
import { addFact, type Context, derive, report, type Section } from "../../collect/context";
import type { CommentLine, Scope } from "../../collect/facts";
import { statedCallable, statedMethod, typeOrReport } from "../../collect/stated";
import { unreadableAnnotation } from "../../diagnostics/annotations";
import type { Access, Side, Visibility } from "../../rbs/ast";
import type { CallNode, Expr } from "../../ruby/ast";
import { pathOf } from "../../ruby/shapes";
import { readNamedType } from "./fields";
import { collectParsed } from "./parse-directive";
import { isOptionalAfterRest, readSignature } from "./signature";
import { outdent, readTags, type Tag, withoutTags } from "./tags";

interface MemberTraits {
  scope?: Side | "module";
  visibility?: Visibility;
}

const TRAITS: ReadonlyMap<string, MemberTraits> = new Map([
  ["!scope class", { scope: "singleton" }],
  ["!scope instance", { scope: "instance" }],
  ["!scope module", { scope: "module" }],
  ["!visibility public", { visibility: "public" }],
  ["!visibility protected", { visibility: "public" }],
  ["!visibility private", { visibility: "private" }],
]);

const ATTRIBUTE_TAGS: ReadonlyMap<string, Access> = new Map([
  ["attr", "accessor"],
  ["attr_accessor", "accessor"],
  ["attr_reader", "reader"],
  ["attr_writer", "writer"],
]);

const CLASS_MAKERS: ReadonlySet<string | undefined> = new Set(["Struct", "Data", "Class", "Module"]);

/** What a `@!scope` or `@!visibility` that stands alone has set for the rest of a body. */
const standingTraits = new WeakMap<Section, MemberTraits>();

export function collectYardDirectives(
  lines: readonly CommentLine[],
  outer: Context,
  attachedTo: Expr | undefined,
): void {
  const tags = readTags(lines);
  const builder = builderCallOf(attachedTo);
  if (!builder && !tags.some(({ name }) => name.startsWith("!") || ATTRIBUTE_TAGS.has(name))) return;
  for (const tag of tags) if (tag.name === "!parse") collectParsed(tag, outer);
  const defining = tags.filter(({ name }) => name === "!method" || name === "!attribute");
  const inside = moduleDefinedBy(attachedTo, outer);
  const context: Context = inside
    ? derive(outer, { owner: inside, nesting: inside, side: "instance" })
    : outer;
  const standing = inside
    ? {}
    : { visibility: visibilityFor(attachedTo, outer), ...standingTraits.get(outer.section) };
  // Above a class, `@!visibility private` hides the class from the documentation, and says nothing of its methods.
  const own = inside && defining.every(({ body }) => body.length > 0) ? {} : traitsOf(tags);
  if (!attachedTo && defining.length === 0) {
    standingTraits.set(outer.section, { ...standingTraits.get(outer.section), ...own });
  }
  const shared = defining.some(({ body }) => body.length === 0) ? withoutTags(lines, defining) : [];
  for (const tag of defining) {
    const above = tag.body.length > 0 ? outdent(tag.body) : shared;
    const traits = { ...standing, ...own, ...traitsOf(readTags(above)) };
    const directive = { tag, above, traits, impliedName: nameDefinedBy(attachedTo) };
    if (tag.name === "!method") defineMethod(directive, context);
    else
      defineAttribute(
        directive,
        attachedTo?.kind === "def" && attachedTo.receiver ? derive(context, { side: "singleton" }) : context,
      );
  }
  if (inside) for (const tag of tags) defineTaggedAttribute(tag, builder, context);
}

interface MemberDirective {
  tag: Tag;
  above: readonly CommentLine[];
  traits: MemberTraits;
  /** The name to use where the directive gives none. */
  impliedName: string | undefined;
}

function defineMethod({ tag, above, traits, impliedName }: MemberDirective, context: Context): void {
  const text = tag.head.text.trim();
  const written = readSignature(text === "" || text.startsWith("(") ? `${impliedName ?? ""}${text}` : text);
  if (!written) return report(context, tag.at, unreadableAnnotation("yard", "expected a method's signature"));
  const { name, singleton, parameters = { list: [], forwards: false }, showsBlock } = written;
  const takesBlock = showsBlock || parameters.list.some(({ kind }) => kind === "block");
  const describesParameters = readTags(above).some(
    (inner) => inner.name === "param" || inner.name === "overload",
  );
  const isUnclear = written.parameters ? parameters.list.some(isOptionalAfterRest) : describesParameters;
  addFact(context, {
    ...statedMethod(context, tag.at, name, "yard"),
    side: singleton ? "singleton" : sideOf(traits, context),
    visibility: traits.visibility ?? "public",
    moduleFunction: traits.scope === "module",
    parameters: isUnclear ? undefined : parameters,
    block: takesBlock ? { required: false, arity: undefined } : undefined,
    comments: { above, trailing: undefined },
  });
}

function defineAttribute({ tag, above, traits, impliedName }: MemberDirective, context: Context): void {
  const [, before, self, written, after] =
    /^\s*(?:\[([^\]]*)\])?\s*(self\.)?:?([\p{L}_][\p{L}\p{N}_]*\??)?=?\s*(?:\[([^\]]*)\])?/u.exec(
      tag.head.text,
    ) ?? [];
  const name = written ?? impliedName?.replace(/=$/, "");
  if (!name) return report(context, tag.at, unreadableAnnotation("yard", "expected an attribute's name"));
  const mode = (before ?? after)?.trim();
  addFact(context, {
    kind: "attribute",
    ...statedCallable(context, tag.at, name, "yard"),
    side: self ? "singleton" : sideOf(traits, context),
    visibility: traits.visibility ?? "public",
    access: mode === "r" || name.endsWith("?") ? "reader" : mode === "w" ? "writer" : "accessor",
    assumesWriter: mode === undefined,
    variable: undefined,
    comments: { above, trailing: undefined },
  });
}

/** The older `@attr_reader [Type] name`, above a class, and a `@param` for a member above a Data or Struct class. */
function defineTaggedAttribute(tag: Tag, builder: CallNode | undefined, context: Context): void {
  const isParam = tag.name === "param";
  const access = isParam ? builder && memberAccess(builder) : ATTRIBUTE_TAGS.get(tag.name);
  if (!access) return;
  const { name, type } = readNamedType(tag);
  if (name === undefined || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) return;
  if (isParam && !builder?.args.some((member) => member.kind === "symbol" && member.value === name)) return;
  addFact(context, {
    kind: "attribute",
    ...statedCallable(context, tag.at, name, "yard"),
    access,
    variable: undefined,
    type: typeOrReport(context, "yard", type),
  });
}

/** The `Data.define` or `Struct.new` that is a constant's value or a superclass. */
function builderCallOf(statement: Expr | undefined): CallNode | undefined {
  const made =
    statement?.kind === "class"
      ? statement.superclass
      : statement?.kind === "assign"
        ? statement.value
        : undefined;
  return made?.kind === "call" && memberAccess(made) ? made : undefined;
}

function memberAccess({ receiver }: CallNode): Access | undefined {
  const maker = pathOf(receiver);
  return maker === "Data" ? "reader" : maker === "Struct" ? "accessor" : undefined;
}

/** A macro defines from inside its own method, where a `private` section does not reach. */
function visibilityFor(statement: Expr | undefined, { section }: Context): Visibility {
  const isMacro =
    statement?.kind === "call" &&
    !/^(?:attr(?:_reader|_writer|_accessor)?|define_method)$/.test(statement.name);
  return isMacro ? "public" : section.visibility;
}

function sideOf({ scope }: MemberTraits, context: Context): Side {
  return scope === undefined || scope === "module" ? context.side : scope;
}

function traitsOf(tags: readonly Tag[]): MemberTraits {
  const traits: MemberTraits = {};
  for (const { name, head } of tags) Object.assign(traits, TRAITS.get(`${name} ${head.text.trim()}`));
  return traits;
}

/** Directives above a class describe its members. */
function moduleDefinedBy(statement: Expr | undefined, { nesting }: Context): Scope | undefined {
  if (statement?.kind === "class" || statement?.kind === "module") {
    const { kind, name } = statement;
    return name.base ? undefined : { kind, path: name.path, parent: nesting };
  }
  if (statement?.kind !== "assign" || statement.target.kind !== "constant") return undefined;
  const makesModule = statement.value.kind === "call" && CLASS_MAKERS.has(pathOf(statement.value.receiver));
  return makesModule ? { kind: "reference", path: statement.target.path, parent: nesting } : undefined;
}

function nameDefinedBy(statement: Expr | undefined): string | undefined {
  if (statement?.kind === "def") return statement.name;
  const first = statement?.kind === "call" ? statement.args[0] : undefined;
  return first?.kind === "symbol" || first?.kind === "string" ? first.value : undefined;
}
