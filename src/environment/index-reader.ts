/** Reads the shipped index. Opening a file only finds its names; a record is parsed when it is asked for. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { intern } from "../../wasm/intern";
import { PACKAGE_ROOT } from "../package-root";
import type { NamedType, Side, Type, TypeParam } from "../rbs/ast";
import { mapChildren, mapMethodType } from "../rbs/map-types";
import { parseMethodType, parseType, parseTypeParams } from "../rbs/parser";
import { named } from "../rbs/types";
import { withTypeParams } from "./combine";
import type { Declared, DeclaredMethod, DeclaredModule, Provenance } from "./declared";
import { CORE, type MethodRecord, type NameRecord } from "./index-format";
import { once, oncePerSide } from "./lazy";
import { LazyMethod } from "./methods";
import type { Entry } from "./table";

const KINDS: readonly Declared["kind"][] = [
  "constant",
  "class",
  "module",
  "interface",
  "typeAlias",
  "moduleAlias",
];

export function readData(file: string): string {
  return readFileSync(join(PACKAGE_ROOT, "data", file), "utf8");
}

const opened = new Map<string, readonly Entry[]>();

/** The entries of core or of one library. Without `withVersion3`, they are exactly as rbs 4 has them. */
export function indexEntries(library: string, withVersion3: boolean): readonly Entry[] {
  const key = `${library} ${withVersion3}`;
  const entries = opened.get(key) ?? scan(library, withVersion3);
  opened.set(key, entries);
  return entries;
}

function scan(library: string, withVersion3: boolean): Entry[] {
  const text = readData(`${library}.txt`);
  const origin: Provenance = library === CORE ? { source: "core" } : { source: "library", library };
  const entries: Entry[] = [];
  for (const block of text.split(/\n(?!\t)/)) {
    const [written = "", kindName, version] = block.split("\t", 3);
    const kind = KINDS.find((known) => known === kindName);
    if (!kind || (version === "3" && !withVersion3)) continue;
    const name = intern(written);
    const onlyIn = version === "3" ? 3 : version === "4" ? 4 : undefined;
    const read = once(() => readBlock(block, name, kind, { ...origin, onlyIn }, withVersion3));
    entries.push({ name, kind, read });
  }
  return entries;
}

function readBlock(
  block: string,
  name: string,
  kind: Declared["kind"],
  origin: Provenance,
  withVersion3: boolean,
): Declared {
  const [header = "", ...methodLines] = block.split("\n");
  const record: NameRecord = JSON.parse(header.slice(header.lastIndexOf("\t")));
  const typeParams = record.params ? parseTypeParams(record.params) : [];
  const { type = "", deprecated, paramsIn3 } = record;
  const provenance = { ...origin, deprecated };
  switch (kind) {
    case "constant":
      return { ...provenance, kind, name, type: parseType(type) };
    case "typeAlias":
      return { ...provenance, kind, name, typeParams, type: parseType(type, namesOf(typeParams)) };
    case "moduleAlias":
      return { ...provenance, kind, name, of: record.ofClass ? "class" : "module", target: type };
    default: {
      const methods = once(() => {
        const records: MethodRecord[] = JSON.parse(`[${methodLines.join()}]`);
        return records.filter(({ onlyIn }) => withVersion3 || onlyIn !== 3);
      });
      const module = readModule({ name, kind, typeParams }, record, methods, provenance);
      return withVersion3 && paramsIn3 !== undefined ? withParamsOfVersion3(module, paramsIn3) : module;
    }
  }
}

/** rbs 4 accepts these wherever rbs 3 does, and stored signatures and annotations refer to them by name. */
function withParamsOfVersion3(module: DeclaredModule, written: string): DeclaredModule {
  const typeParams = written ? parseTypeParams(written) : [];
  return {
    ...withTypeParams(module, typeParams),
    arityDiffers: typeParams.length !== module.typeParams.length,
  };
}

function readModule(
  { name, kind, typeParams }: Pick<DeclaredModule, "name" | "kind" | "typeParams">,
  record: NameRecord,
  methods: () => readonly MethodRecord[],
  { source, library, onlyIn, deprecated }: Provenance,
): DeclaredModule {
  const variables = namesOf(typeParams);
  const namedType = (text: string): NamedType => {
    const type = withInternedNames(parseType(text, variables));
    if (type.kind !== "named") throw new Error(`The index is damaged: ${text} is not a class or module`);
    return type;
  };
  const readMethod = (method: MethodRecord): DeclaredMethod => {
    const { aliasOf, overloading, types = [] } = method;
    const form = aliasOf !== undefined ? "alias" : method.attribute ? "attribute" : "method";
    const visibility = method.private ? "private" : "public";
    return new LazyMethod(
      {
        name: intern(method.name),
        form,
        visibility,
        source,
        library,
        onlyIn: method.onlyIn,
        aliasOf,
        overloading,
      },
      () =>
        types.map(([text, , , ...annotations]) => {
          const { typeParams, params, block, returns } = mapMethodType(
            parseMethodType(text, variables),
            withInternedNames,
          );
          return {
            typeParams,
            params,
            block,
            returns,
            annotations: annotations.length > 0 ? annotations : undefined,
          };
        }),
      () => types.map(([, file, span]) => `${record.files?.[file]}:${span}`),
    );
  };
  const sideOf = (method: MethodRecord): Side => (method.singleton ? "singleton" : "instance");
  return {
    source,
    library,
    onlyIn,
    deprecated,
    kind,
    name,
    typeParams,
    superclass: record.type === undefined ? undefined : namedType(record.type),
    selfTypes: record.selfTypes?.map(namedType) ?? [],
    mixins: record.mixins?.map(([how, module]) => ({ how, module: namedType(module) })) ?? [],
    methods: oncePerSide((side) => {
      const own = methods().filter((method) => sideOf(method) === side);
      return new Map(own.map(readMethod).map((method) => [method.name, method]));
    }),
    variables: oncePerSide((side) => {
      const own = record.variables?.filter(([itsSide]) => itsSide === side);
      return new Map(own?.map(([, name, type]) => [name, parseType(type, variables)]));
    }),
  };
}

function namesOf(params: readonly TypeParam[]): string[] {
  return params.map((param) => param.name);
}

function withInternedNames(type: Type): Type {
  return type.kind === "named"
    ? named(intern(type.name), type.args.map(withInternedNames))
    : mapChildren(type, withInternedNames);
}
