/** Turns a parsed signature file into entries with absolute names. */
import type { ContainerDeclaration, Declaration, Member, NamedType, RbsFile, Span } from "../rbs/ast";
import { mapMember, type TypeMapper } from "../rbs/map-types";
import { isDeclaration } from "../rbs/members";
import { positionOf, sourceFile } from "../text/source";
import type { Declared, DeclaredModule, Provenance } from "./declared";
import { once, oncePerSide } from "./lazy";
import { methodsOf } from "./signature-methods";
import type { Entry, NameTable } from "./table";
import { TypeNames } from "./type-names";

export interface ParsedSignatures {
  path: string;
  file: RbsFile;
  /** Without it, a location is the path alone. */
  text?: string;
  linesBefore?(): number;
}

interface FileContext {
  names: TypeNames;
  provenance: Provenance;
  locate(span: Span | undefined): string;
}

/** The entries resolve their names in `table` when they are read, so add all files before finding anything. */
export function entriesOf(
  signatures: ParsedSignatures,
  provenance: Provenance,
  table: NameTable,
  alsoDeclared: (name: string) => boolean = () => false,
): Entry[] {
  const names = new TypeNames(table, signatures.file.directives, alsoDeclared);
  const context = { names, provenance, locate: locator(signatures) };
  const entries: Entry[] = [];
  forEachDeclaration(signatures.file, (member, name, nesting) =>
    entries.push({ name, kind: member.kind, read: () => read(member, name, nesting, context) }),
  );
  return entries;
}

/** The absolute names that a file declares, each once. */
export function declaredNames(file: RbsFile): string[] {
  const names = new Set<string>();
  forEachDeclaration(file, (_, name) => names.add(name));
  return [...names];
}

export function forEachDeclaration(
  file: RbsFile,
  take: (declaration: Declaration, name: string, nesting: readonly string[]) => void,
): void {
  const visit = (members: readonly Member[], nesting: readonly string[]): void => {
    for (const member of members) {
      if (!isDeclaration(member)) continue;
      const name = /^(::|\$)/.test(member.name) ? member.name : `${nesting[0] ?? ""}::${member.name}`;
      take(member, name, nesting);
      if (member.kind === "class" || member.kind === "module") visit(member.members, [name, ...nesting]);
    }
  };
  visit(file.declarations, []);
}

function read(
  declaration: Declaration,
  name: string,
  nesting: readonly string[],
  context: FileContext,
): Declared {
  const { names } = context;
  const deprecated = declaration.annotations?.some((annotation) => /^deprecated\b/.test(annotation));
  const provenance = deprecated ? { ...context.provenance, deprecated } : context.provenance;
  const resolve: TypeMapper = (type) => names.resolveType(type, nesting);
  switch (declaration.kind) {
    case "constant":
      return { ...provenance, kind: "constant", name, type: resolve(declaration.type) };
    case "typeAlias": {
      const { typeParams, type } = mapMember(declaration, resolve);
      return { ...provenance, kind: "typeAlias", name, typeParams, type };
    }
    case "moduleAlias": {
      const target = names.resolve(declaration.target, nesting);
      return { ...provenance, kind: "moduleAlias", name, of: declaration.of, target };
    }
    default:
      return { ...readModule(declaration, name, nesting, context), ...provenance };
  }
}

function readModule(
  declaration: ContainerDeclaration,
  name: string,
  outer: readonly string[],
  { names, provenance, locate }: FileContext,
): DeclaredModule {
  const inner = declaration.kind === "interface" ? outer : [name, ...outer];
  const resolve: TypeMapper = (type) => names.resolveType(type, inner);
  const resolveOutside = (type: NamedType): NamedType => ({
    kind: "named",
    name: names.resolve(type.name, outer),
    args: type.args.map((arg) => names.resolveType(arg, outer)),
  });
  const header = mapMember(declaration, resolve);
  const { members } = declaration;
  return {
    ...provenance,
    kind: declaration.kind,
    name,
    typeParams: header.typeParams,
    superclass:
      declaration.kind === "class"
        ? declaration.superclass && resolveOutside(declaration.superclass)
        : undefined,
    selfTypes: header.kind === "module" ? header.selfTypes : [],
    mixins: members
      .filter((member) => member.kind === "mixin")
      .map((mixin) => ({ how: mixin.how, module: mapMember(mixin, resolve).module })),
    methods: oncePerSide((side) => methodsOf(members, side, { provenance, resolve, locate })),
    variables: oncePerSide(
      (side) =>
        new Map(
          members.flatMap((member) =>
            member.kind === "variable" && member.side === side ? [[member.name, resolve(member.type)]] : [],
          ),
        ),
    ),
  };
}

const LEADING_ANNOTATIONS = /^(?:%a(?:\{[^}]*\}|\([^)]*\)|\[[^\]]*\]|<[^>]*>|\|[^|]*\|)\s*)+/;

/** Writes a span as `rbs` does: without its annotations, lines from 1 and columns from 0. */
function locator({ path, text, linesBefore }: ParsedSignatures): FileContext["locate"] {
  if (text === undefined) return () => path;
  const file = once(() => sourceFile(path, text));
  const position = (at: number): string => {
    const { line, column } = positionOf({ file: file(), at });
    return `${line + (linesBefore?.() ?? 0)}:${column - 1}`;
  };
  return (span) => {
    if (!span) return path;
    const skipped = LEADING_ANNOTATIONS.exec(text.slice(span.start, span.end))?.[0].length ?? 0;
    return `${path}:${position(span.start + skipped)}...${position(span.end)}`;
  };
}
