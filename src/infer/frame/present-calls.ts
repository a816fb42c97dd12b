/** Calls that a test has shown not to give nil. That is kept among a state's fields, and goes stale as they do. */
import type { CallNode, Expr } from "../../ruby/ast";
import { words } from "../syntax/shapes";
import { isCollection } from "../values/boxes";
import { isNil, nonNil, TRUE, UNKNOWN, type Value } from "../values/value";
import type { Frame } from "./frame";
import { type State, withField } from "./state";

/** What a collection that is not empty gives one of its elements for. */
const ENDS = ["first()", "last()", "min()", "max()", "sample()", "pop()", "shift()", "[](0)", "[](-1)"];
/** Asked twice, these give two answers. */
const TAKERS = words("sample pop shift");
const ACCESSORS = words("first last min max []");

/** The same text for expressions that mean the same. Absent for those that are not followed. */
function spellingOf(node: Expr | undefined): string | undefined {
  if (!node) return "self";
  switch (node.kind) {
    case "self":
      return "self";
    case "local":
    case "ivar":
      return node.name;
    case "constant":
      return node.base ? undefined : node.path;
    case "symbol":
      return `:${node.value}`;
    case "string":
    case "integer":
      return JSON.stringify(node.value);
    case "call": {
      if (node.block || node.args.length > (node.name === "[]" ? 1 : 0)) return undefined;
      const receiver = spellingOf(node.receiver);
      const key = node.args[0] ? spellingOf(node.args[0]) : "";
      return receiver && key !== undefined ? `${receiver}.${node.name}(${key})` : undefined;
    }
    default:
      return undefined;
  }
}

function withPresent(frame: Frame, state: State, spelling: string | undefined): State {
  const index = spelling === undefined ? undefined : frame.callIndex(spelling);
  return index === undefined ? state : withField(state, index, TRUE);
}

export function withPresentCall(frame: Frame, state: State, node: CallNode): State {
  return TAKERS.has(node.name) ? state : withPresent(frame, state, spellingOf(node));
}

/** The state in which a collection has the given key, or else any element. */
export function withElement(frame: Frame, collection: Expr | undefined, key?: Expr): State {
  const receiver = spellingOf(collection);
  if (!receiver) return frame.state;
  if (!key) return withPresent(frame, frame.state, `${receiver}.any?`);
  const spelling = spellingOf(key);
  return withPresent(frame, frame.state, spelling && `${receiver}.key?.[](${spelling})`);
}

/** To be asked just before the call is made. */
export function isPresent(frame: Frame, node: CallNode, receiver: Value): boolean {
  const spelling = frame.testedCalls && receiver !== UNKNOWN && spellingOf(node);
  if (!spelling) return false;
  const { dispatch, boxes } = frame.program;
  const holds = (fact: string): boolean => frame.state.fields[frame.testedCalls?.get(fact) ?? -1] === TRUE;
  const owner = spellingOf(node.receiver) ?? "";
  const call = spelling.slice(owner.length + 1);
  return nonNil(receiver).every((atom) => {
    if (!isCollection(atom)) {
      const { found, overrides } = dispatch.targetOf(atom, node.name);
      return (
        holds(spelling) &&
        found !== undefined &&
        [found, ...overrides].every(({ model, routine }) => model?.kind === "reader" || routine?.isReader)
      );
    }
    if (holds(spelling)) return ACCESSORS.has(node.name);
    const isHash = atom.name === "::Hash";
    const hasElement = isHash
      ? holds(`${owner}.key?.${call}`)
      : ENDS.includes(call) && holds(`${owner}.any?`);
    return hasElement && boxes.argumentsOf(atom).at(-1)?.some(isNil) === false;
  });
}
