/** Patterns, and the `===` that `when` shares with them. */
import type { ConstantNode, Expr, Pattern } from "../../ruby/ast";
import type { Frame } from "../frame/frame";
import { instancesOf, moduleIn } from "../frame/narrowing";
import type { Program } from "../program/program";
import { arrayOf, hashOf, joinMap, NIL, SYMBOL, UNKNOWN, type Value } from "../values/value";
import { evaluateConstant, useAsData } from "./evaluate";

/** The part of a value for which `condition === value` may hold. */
export function passing(program: Program, value: Value, condition: Expr, tested: Value): Value {
  const name = moduleIn(tested);
  if (name) return instancesOf(program, value, name);
  switch (condition.kind) {
    case "nil":
      return NIL;
    case "true":
    case "false":
    case "symbol":
    case "string":
      return tested;
    case "constant":
      return tested === UNKNOWN ? UNKNOWN : value;
    default:
      return value;
  }
}

/** Binds the pattern's names, and gives the part of the value that may match. */
export function matchPattern(frame: Frame, pattern: Pattern, value: Value): Value {
  const { boxes } = frame.program;
  switch (pattern.kind) {
    case "value":
      return passing(frame.program, value, pattern.value, useAsData(frame, pattern.value));
    case "bind": {
      const matched = pattern.pattern ? matchPattern(frame, pattern.pattern, value) : value;
      frame.assign(pattern.name, matched);
      return matched;
    }
    case "either":
      return joinMap(pattern.options, (option) => matchPattern(frame, option, value));
    case "rest":
      if (pattern.name) frame.assign(pattern.name, arrayOf(value));
      return value;
    case "array": {
      const matched = ofClass(frame, pattern.constant, value);
      const isFixed = !pattern.elements.some(({ kind }) => kind === "rest");
      pattern.elements.forEach((element, index) => {
        const item = joinMap(
          matched,
          (atom) => (isFixed && boxes.itemsOf(atom)?.[index]) || boxes.elementsOf([atom]),
        );
        matchPattern(frame, element, item);
      });
      return matched;
    }
    case "hash": {
      const matched = ofClass(frame, pattern.constant, value);
      const [, entry = UNKNOWN] = boxes.entriesOf(matched);
      for (const { pattern: inner } of pattern.entries) matchPattern(frame, inner, entry);
      if (pattern.rest) frame.assign(pattern.rest, hashOf(SYMBOL, entry));
      return matched;
    }
  }
}

function ofClass(frame: Frame, constant: ConstantNode | undefined, value: Value): Value {
  return constant ? passing(frame.program, value, constant, evaluateConstant(frame, constant)) : value;
}
