/**
 *     class Item < T::Struct                  class Item
 *       const :name, String             ->      def initialize: (name: String, ?count: Integer) -> void
 *       prop :count, Integer, default: 0        attr_reader name: String
 *     end                                       attr_accessor count: Integer
 */
import { hasMagicComment } from "../../collect/comments";
import { addFact, commentsAt, type Context, type Section } from "../../collect/context";
import { statedCallable, statedMethod, typeOrReport } from "../../collect/stated";
import type { MethodModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { Param } from "../../rbs/ast";
import { UNTYPED, VOID } from "../../rbs/types";
import type { CallNode, Parameters } from "../../ruby/ast";
import { isHelperCall, keywordsOf, symbolOf } from "./calls";
import { addSorbetMethods, superclassOf } from "./generated";
import { readSorbetType } from "./types";

interface Props {
  /** Whether the class is known to have Sorbet's `prop`, since other libraries have one too. */
  certain: boolean;
  constructs: boolean;
  serializes: boolean;
  /** The keywords of its `initialize`, which grow with each property. */
  keywords: Param[];
}

const STRUCT = /^T::(?:Inexact|Immutable)?Struct$/;

const SERIALIZING_METHODS = `
  def self.from_hash: (::Hash[::String, untyped] hash, ?bool strict) -> instance
  def serialize: (?bool strict) -> ::Hash[::String, untyped]
  def with: (::Hash[::Symbol, untyped] changed_props) -> instance`;

/** Marks an `initialize` that exists only if the superclass makes one from its own properties. */
const FORWARDING: Parameters = { list: [], forwards: true };

const propsOfBodies = new WeakMap<Section, Props>();

function propsOf(context: Context): Props {
  let props = propsOfBodies.get(context.section);
  if (!props) {
    const isStruct = STRUCT.test(superclassOf(context) ?? "");
    const isTyped = hasMagicComment(context.file, "typed") || context.file.text.includes("T::InexactStruct");
    props = { certain: isStruct || isTyped, constructs: isStruct, serializes: isStruct, keywords: [] };
    propsOfBodies.set(context.section, props);
  }
  return props;
}

/** `include T::Props` gives any class properties. */
export function noteHelper(path: string | undefined, context: Context): void {
  if (!path?.startsWith("T::Props")) return;
  const props = propsOf(context);
  props.certain = true;
  props.constructs ||= path.endsWith("Constructor");
  props.serializes ||= path.endsWith("Serializable");
}

export function collectProp(call: CallNode, context: Context): boolean {
  const [first, written, options] = call.args;
  const name = symbolOf(first);
  if (call.receiver || name === undefined || !written || (written.kind === "hash" && written.bare))
    return false;
  const props = propsOf(context);
  if (!props.certain) return false;

  if (props.keywords.length === 0) addConstructor(props, context, call.at);
  const type = typeOrReport(context, "sorbet", readSorbetType(written, call.at));
  const rules = keywordsOf(options);
  const isOptional = rules.has("default") || rules.has("factory") || isHelperCall(written, "nilable");
  const overridden = props.keywords.findIndex((keyword) => keyword.name === name);
  if (overridden >= 0) props.keywords.splice(overridden, 1);
  props.keywords.push({ kind: isOptional ? "optionalKeyword" : "keyword", name, type: type ?? UNTYPED });
  if (rules.get("without_accessors")?.kind === "true") return true;
  addFact(context, {
    kind: "attribute",
    ...statedCallable(context, call.at, name, "sorbet"),
    access: call.name === "const" || rules.get("immutable")?.kind === "true" ? "reader" : "accessor",
    variable: `@${name}`,
    type,
    comments: commentsAt(context, call.at, call.end),
  });
  return true;
}

function addConstructor({ constructs, serializes, keywords }: Props, context: Context, at: number): void {
  if (constructs || superclassOf(context) !== undefined) {
    const overloads = [{ typeParams: [], params: keywords, returns: VOID }];
    const parameters = constructs ? undefined : FORWARDING;
    addFact(context, { ...statedMethod(context, at, "initialize", "sorbet"), overloads, parameters });
  }
  if (serializes) addSorbetMethods(context, at, SERIALIZING_METHODS);
}

/** The heir of a `T::InexactStruct` takes its ancestors' properties too. */
export function inheritProps(project: Project): void {
  const madeFor = (name: string): MethodModel | undefined => {
    const method = project.modules.get(name)?.methods.instance.get("initialize");
    return method?.kind === "method" && method.definitions[0]?.statedBy === "sorbet" ? method : undefined;
  };
  const depthOf = ({ owner }: MethodModel): number => project.ancestors(owner.name, "instance").length;
  const constructors = [...project.modules.keys()].flatMap((name) => madeFor(name) ?? []);
  for (const {
    owner,
    definitions,
    signatures: [own],
  } of constructors.sort((a, b) => depthOf(a) - depthOf(b))) {
    const found = project.findMethod(owner.name, "instance", "initialize", {
      name: owner.name,
      side: "instance",
    });
    const inherited = found && madeFor(found.ancestor.name)?.signatures[0]?.params;
    const params = own?.params;
    if (inherited && params)
      own.params = [
        ...inherited.filter(({ name }) => !params.some((param) => param.name === name)),
        ...params,
      ];
    else if (definitions[0]?.parameters?.forwards) owner.methods.instance.delete("initialize");
  }
}
