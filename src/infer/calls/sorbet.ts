/** Sorbet's assertions inside expressions. */
import { readSorbetType } from "../../annotations/sorbet/types";
import { UNTYPED } from "../../rbs/types";
import type { CallNode, Expr } from "../../ruby/ast";
import { use } from "../flow/evaluate";
import type { Frame } from "../flow/frame";
import { nonNil, UNKNOWN, type Value } from "../values/value";

/** For a call on `T`. Absent where it is no assertion. */
export function evaluateAssertion(frame: Frame, { name, args, at }: CallNode): Value | undefined {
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
