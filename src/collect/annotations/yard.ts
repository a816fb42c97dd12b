/**
 *     # @!attribute [r] size             attr_reader size: Integer
 *     #   @return [Integer]        ->    def self.open: (String path) -> untyped
 *     # @!method self.open(path)
 *     #   @param path [String]
 *
 * The facts keep the directive's own lines as their comment, so they are typed like any documented method.
 */
import { pathOf } from "../../annotations/sorbet/calls";
import { readNamedType } from "../../annotations/yard/fields";
import { isOptionalAfterRest, readSignature } from "../../annotations/yard/signature";
import { outdent, readTags, type Tag } from "../../annotations/yard/tags";
import { unreadableAnnotation } from "../../diagnostics/annotations";
import type { Access, Side, Visibility } from "../../rbs/ast";
import type { CallNode, Expr } from "../../ruby/ast";
import { addFact, type Context, derive, report, type Section } from "../context";
import type { CommentLine, Scope } from "../facts";
import { statedCallable, statedMethod, typeOrReport } from "./stated";
import { collectParsed } from "./yard-parse";

interface Settings {
  scope?: Side | "module";
  visibility?: Visibility;
}

const SETTINGS: ReadonlyMap<string, Settings> = new Map([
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
const standingSettings = new WeakMap<Section, Settings>();

export function collectYardDirectives(
  tags: readonly Tag[],
  lines: readonly CommentLine[],
  outer: Context,
  attachedTo: Expr | undefined,
): void {
  const record = recordMadeBy(attachedTo);
  if (!record && !tags.some(({ name }) => name.startsWith("!") || ATTRIBUTE_TAGS.has(name))) return;
  for (const tag of tags) if (tag.name === "!parse") collectParsed(tag, outer);
  const defining = tags.filter(({ name }) => name === "!method" || name === "!attribute");
  const inside = moduleDefinedBy(attachedTo, outer);
  const context: Context = inside
    ? derive(outer, { owner: inside, nesting: inside, side: "instance" })
    : outer;
  const standing = inside
    ? {}
    : { visibility: visibilityFor(attachedTo, outer), ...standingSettings.get(outer.section) };
  // Above a class, `@!visibility private` hides the class from the documentation, and says nothing of its methods.
  const own = inside && defining.every(({ body }) => body.length > 0) ? {} : settingsOf(tags);
  if (!attachedTo && defining.length === 0) {
    standingSettings.set(outer.section, { ...standingSettings.get(outer.section), ...own });
  }
  const shared = defining.some(({ body }) => body.length === 0) ? withoutDirectives(lines, defining) : [];
  for (const tag of defining) {
    const above = tag.body.length > 0 ? outdent(tag.body) : shared;
    const settings = { ...standing, ...own, ...settingsOf(readTags(above)) };
    const directive = { tag, above, settings, impliedName: nameDefinedBy(attachedTo) };
    if (tag.name === "!method") defineMethod(directive, context);
    else
      defineAttribute(
        directive,
        attachedTo?.kind === "def" && attachedTo.receiver ? derive(context, { side: "singleton" }) : context,
      );
  }
  if (inside) for (const tag of tags) defineTaggedAttribute(tag, record, context);
}

interface Directive {
  tag: Tag;
  above: readonly CommentLine[];
  settings: Settings;
  /** The name to use where the directive gives none. */
  impliedName: string | undefined;
}

function defineMethod({ tag, above, settings, impliedName }: Directive, context: Context): void {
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
    side: singleton ? "singleton" : sideOf(settings, context),
    visibility: settings.visibility ?? "public",
    moduleFunction: settings.scope === "module",
    parameters: isUnclear ? undefined : parameters,
    block: takesBlock ? { required: false, arity: undefined } : undefined,
    comments: { above, trailing: undefined },
  });
}

function defineAttribute({ tag, above, settings, impliedName }: Directive, context: Context): void {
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
    side: self ? "singleton" : sideOf(settings, context),
    visibility: settings.visibility ?? "public",
    access: mode === "r" || name.endsWith("?") ? "reader" : mode === "w" ? "writer" : "accessor",
    assumesWriter: mode === undefined,
    variable: undefined,
    comments: { above, trailing: undefined },
  });
}

/** The older `@attr_reader [Type] name`, above a class, and a `@param` for a member above a Data or Struct class. */
function defineTaggedAttribute(tag: Tag, record: CallNode | undefined, context: Context): void {
  const isParam = tag.name === "param";
  const access = isParam ? record && memberAccess(record) : ATTRIBUTE_TAGS.get(tag.name);
  if (!access) return;
  const { name, type } = readNamedType(tag);
  if (name === undefined || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) return;
  if (isParam && !record?.args.some((member) => member.kind === "symbol" && member.value === name)) return;
  addFact(context, {
    kind: "attribute",
    ...statedCallable(context, tag.at, name, "yard"),
    access,
    variable: undefined,
    type: typeOrReport(context, "yard", type),
  });
}

/** The `Data.define` or `Struct.new` that is a constant's value or a superclass. */
function recordMadeBy(statement: Expr | undefined): CallNode | undefined {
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

function sideOf({ scope }: Settings, context: Context): Side {
  return scope === undefined || scope === "module" ? context.side : scope;
}

function settingsOf(tags: readonly Tag[]): Settings {
  const settings: Settings = {};
  for (const { name, head } of tags) Object.assign(settings, SETTINGS.get(`${name} ${head.text.trim()}`));
  return settings;
}

function withoutDirectives(lines: readonly CommentLine[], defining: readonly Tag[]): CommentLine[] {
  const heads = new Set(defining.map(({ head }) => head.at + head.text.length));
  const bodies = new Set(defining.flatMap(({ body }) => body));
  return lines.filter((line) => !heads.has(line.at + line.text.length) && !bodies.has(line));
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
