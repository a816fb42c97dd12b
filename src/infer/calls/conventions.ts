/** What Ruby code takes for granted of a method's name, whatever the receiver. */
import type { CallableModel } from "../../model/model";
import type { Expr } from "../../ruby/ast";
import { RANKS } from "../program/code-task";
import { resultsOf } from "../program/outcomes";
import type { Program } from "../program/program";
import { words } from "../syntax/shapes";
import { Cell, Task } from "../values/solver";
import {
  arrayOf,
  BOOL,
  FLOAT,
  hashOf,
  INTEGER,
  join,
  NEVER,
  NIL,
  nonNil,
  STRING,
  SYMBOL,
  UNKNOWN,
  type Value,
} from "../values/value";
import type { Call } from "./call";

function table(rows: readonly (readonly [names: string, result: Value])[]): ReadonlyMap<string, Value> {
  return new Map(rows.flatMap(([names, result]) => [...words(names)].map((name) => [name, result])));
}

/** Ruby itself relies on these. */
const UNIVERSAL = table([
  ["to_s to_str inspect", STRING],
  ["! nil? is_a? kind_of? instance_of? respond_to? equal? frozen? instance_variable_defined?", BOOL],
  ["object_id __id__", INTEGER],
]);

/** These hold unless the project itself defines the name to return something else. */
const CONVERSIONS = table([
  ["to_i to_int", INTEGER],
  ["to_f", FLOAT],
  ["to_sym", SYMBOL],
  ["to_a", arrayOf(UNKNOWN)],
  ["to_h to_hash", hashOf(UNKNOWN, UNKNOWN)],
]);
const CUSTOMARY = table([
  ["== != !~ eql? empty? include? key? has_key? member? any? all? none? zero?", BOOL],
  ["start_with? end_with? match?", BOOL],
  [
    "< <= > >= between? cover? one? positive? negative? even? odd? value? has_value? closed? eof? exist? tty?",
    BOOL,
  ],
  ["to_json strip lstrip rstrip chomp tr ljust rjust force_encoding pack strftime hexdigest", STRING],
  ["=~", join(INTEGER, NIL)],
  ["chars", arrayOf(STRING)],
  ["keys unpack", arrayOf(UNKNOWN)],
]);
/** With arguments, these mean something else. */
const MEASURES = table([["hash length size bytesize", INTEGER]]);

const ORDERINGS = words("< <= > >=");

const CUSTOMS = new Map([...CONVERSIONS, ...CUSTOMARY, ...MEASURES]);
const CONVENTIONS = new Map([...UNIVERSAL, ...CUSTOMS]);
const PROMISES = new Map([...[...UNIVERSAL].filter(([, result]) => result === STRING), ...CONVERSIONS]);

/** What a definition returns, where its body does not tell. */
export function promisedResult(name: string): Value | undefined {
  return PROMISES.get(name);
}

/** Watches the project's methods of one name. Its cell becomes unknown once one of them breaks the custom. */
export class CustomCheck extends Task {
  readonly rank = RANKS.check;
  readonly broken = new Cell();

  constructor(
    private readonly program: Program,
    private readonly name: string,
    private readonly methods: readonly CallableModel[],
  ) {
    super();
  }

  run(): void {
    const expected = CUSTOMS.get(this.name) ?? UNKNOWN;
    const breaks = (method: CallableModel): boolean => {
      const results = resultsOf(this.program, method);
      return (
        results !== UNKNOWN &&
        nonNil(results).some(({ name }) => !expected.some((atom) => atom.name === name))
      );
    };
    this.program.solver.replace(this.broken, this.methods.some(breaks) ? UNKNOWN : NEVER);
  }

  fail(): void {
    this.program.solver.add(this.broken, UNKNOWN);
  }
}

export function createCustomChecks(program: Program): Task[] {
  for (const name of CUSTOMS.keys()) {
    const methods = program.kinship
      .namesakes(name)
      .filter(({ kind, visibility }) => kind !== "alias" && visibility === "public");
    if (methods.length > 0) program.customs.set(name, new CustomCheck(program, name, methods));
  }
  return [...program.customs.values()];
}

export function conventionalResult({ customs, solver }: Program, call: Call): Value | undefined {
  const { name, positional, keywords, spread } = call;
  const result = CONVENTIONS.get(name);
  if (!result || ((positional.length > 0 || keywords || spread) && MEASURES.has(name))) return undefined;
  // Classes that are not related compare as nil.
  if (
    ORDERINGS.has(name) &&
    (mayBeClass(call.receiverNode) || mayBeClass(positional[0]?.node, positional[0]?.value))
  )
    return undefined;
  const check = customs.get(name);
  return check && solver.read(check.broken) === UNKNOWN ? undefined : result;
}

function mayBeClass(node: Expr | undefined, value: Value = UNKNOWN): boolean {
  if (value !== UNKNOWN) return value.some(({ side }) => side === "singleton");
  return (
    node?.kind === "constant" ||
    (node?.kind === "call" && (node.name === "class" || node.name === "singleton_class"))
  );
}
