/** What inference needs to know of Sorbet: assertions inside expressions, and bodies that only hold a place. */
import { use } from "../../infer/flow/evaluate";
import type { Frame } from "../../infer/frame/frame";
import type { InferenceHooks } from "../../infer/hooks";
import { nonNil, soleAtom, UNKNOWN, type Value } from "../../infer/values/value";
import { UNTYPED } from "../../rbs/types";
import type { CallNode, Expr } from "../../ruby/ast";
import { pathOf } from "../../ruby/shapes";
import { blockBody, chainOf } from "./calls";
import { readSorbetType } from "./types";

export const inference: InferenceHooks = {
  specialForm(frame, node) {
    const { receiver, name, block } = node;
    if (receiver) return pathOf(receiver) === "T" ? evaluateAssertion(frame, node) : undefined;
    if (name !== "sig" || block?.kind !== "block") return undefined;
    // Its block holds types, unless the project has a method of that name.
    const self = soleAtom(frame.self);
    return self && frame.program.dispatch.targetOf(self, name).found?.model ? undefined : UNKNOWN;
  },
  isPlaceholder: ({ file, sigs }) => file.path.endsWith(".rbi") || sigs.some(isAbstract),
};

function isAbstract(sig: CallNode): boolean {
  const body = blockBody(sig);
  return body?.kind === "call" && chainOf(body).some(({ name }) => name === "abstract");
}

function evaluateAssertion(frame: Frame, { name, args, at }: CallNode): Value | undefined {
  const [subject, type] = args;
  if (!subject) return undefined;
  switch (name) {
    case "must":
    case "must_because":
      return nonNil(use(frame, subject));
    case "let":
    case "cast":
    case "assert_type!":
    case "unsafe":
      frame.program.boxes.escape(use(frame, subject));
      return statedValue(frame, type, at);
    case "bind": {
      const self = statedValue(frame, type, at);
      // A mixin that says what it is mixed into keeps its own variables.
      if (frame.self === UNKNOWN) frame.self = self;
      return self;
    }
    case "absurd":
      return frame.halt();
    default:
      return undefined;
  }
}

function statedValue(
  { program: { project, types }, task }: Frame,
  node: Expr | undefined,
  at: number,
): Value {
  const type = node && readSorbetType(node, at);
  if (!type || type.kind === "unreadable") return UNKNOWN;
  return types.read(project.resolveType(type, task.site.nesting, () => UNTYPED));
}
