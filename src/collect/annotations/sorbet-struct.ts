/**
 *     class Item < T::Struct                  class Item
 *       const :name, String             ->      def initialize: (name: String, ?count: Integer) -> void
 *       prop :count, Integer, default: 0        attr_reader name: String
 *     end                                       attr_accessor count: Integer
 */
import { isHelperCall, keywordsOf, symbolOf } from "../../annotations/sorbet/calls";
import { readSorbetType } from "../../annotations/sorbet/types";
import type { Param } from "../../rbs/ast";
import { UNTYPED, VOID } from "../../rbs/types";
import type { CallNode } from "../../ruby/ast";
import { addFact, commentsAt, type Context, type Section } from "../context";
import { addSorbetMethods, statedCallable, statedMethod, superclassOf, typeOrReport } from "./stated";

interface Props {
  /** Whether the class is known to have Sorbet's `prop`, since other libraries have one too. */
  certain: boolean;
  constructs: boolean;
  serializes: boolean;
  /** The keywords of its `initialize`, which grow with each property. */
  keywords: Param[];
}

const STRUCT = /^T::(?:Inexact|Immutable)?Struct$/;

/** How far into a file Sorbet's `# typed:` comment is sought. */
const SIGIL_RANGE = 2000;

const SERIALIZING_METHODS = `
  def self.from_hash: (::Hash[::String, untyped] hash, ?bool strict) -> instance
  def serialize: (?bool strict) -> ::Hash[::String, untyped]
  def with: (::Hash[::Symbol, untyped] changed_props) -> instance`;

const propsOfBodies = new WeakMap<Section, Props>();

function propsOf(context: Context): Props {
  let props = propsOfBodies.get(context.section);
  if (!props) {
    const isStruct = STRUCT.test(superclassOf(context) ?? "");
    const isTyped = /^#\s*typed:/m.test(context.file.text.slice(0, SIGIL_RANGE));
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
  if (constructs) {
    const overloads = [{ typeParams: [], params: keywords, returns: VOID }];
    addFact(context, { ...statedMethod(context, at, "initialize", "sorbet"), overloads });
  }
  if (serializes) addSorbetMethods(context, at, SERIALIZING_METHODS);
}
