/**
 * Reads what a C extension defines, and says it in Ruby:
 *
 *     cParser = rb_define_class_under(mFast, "Parser", rb_cObject);      class ::Fast::Parser < ::Object; end
 *     rb_define_method(cParser, "feed", feed, 1);                        def feed(arg1, &block) ...
 */

const CALL =
  /(?:(\w+)\s*=\s*)?\brb_(define_\w+|const_get(?:_at)?|path2class|include_module|extend_object|singleton_class)\s*\(((?:"[^"\n]*"|\([^();]*\)|[^();"])*)\)/g;
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])')|\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const CONSTANT = /^[A-Z]\w*(::[A-Z]\w*)*$/;
const METHOD = /^([A-Za-z_]\w*[?!=]?|\[\]=?|[-+]@?|\*\*?|[/%&|^~]|<=>|<<|>>|[<>]=?|===?|[=!]~|!=?)$/;
const MAX_ARITY = 16;

/** Ruby's own classes whose variables in C are not named after them. */
const CORE_VARIABLES = new Map([
  ["rb_eArgError", "::ArgumentError"],
  ["rb_eNoMemError", "::NoMemoryError"],
  ["rb_eNotImpError", "::NotImplementedError"],
  ["rb_eZeroDivError", "::ZeroDivisionError"],
  ["rb_cData", "::Object"],
]);

const METHOD_FORMS = new Map([
  ["define_method", "def "],
  ["define_protected_method", "def "],
  ["define_private_method", "private def "],
  ["define_singleton_method", "def self."],
  ["define_module_function", "module_function def "],
]);

interface Call {
  file: number;
  variable: string | undefined;
  name: string;
  args: string[];
}

/** Empty where the files define no method that can be read. */
export function nativeDefinitions(cFiles: readonly string[]): string {
  const calls = cFiles.flatMap(callsIn);
  const moduleOf = namer(calls);
  const openings = new Map<string, string>();
  for (const call of calls) {
    const kind = /^define_(class|module)(_under)?$/.exec(call.name)?.[1];
    const name = kind && moduleOf(call);
    const parent = kind === "class" && moduleOf(call, call.args.at(-1));
    if (name) openings.set(name, `${kind} ${name}${parent ? ` < ${parent}` : ""}; end`);
  }
  const statements = calls.flatMap((call) => {
    const code = statementOf(call, moduleOf(call, call.args[1]));
    const [written = ""] = call.args;
    const owner = code === undefined ? undefined : moduleOf(call, written);
    if (owner !== undefined) return `${owner}.class_eval do\n  ${code}\nend`;
    // A method whose owner cannot be told may be any module's.
    const isLost = METHOD_FORMS.has(call.name) && code !== undefined;
    return isLost ? [...openings.keys()].map((name) => `${name}.class_eval do\n  ${code}\nend`) : [];
  });
  return statements.some((code) => code.includes("def "))
    ? [...openings.values(), ...statements, ""].join("\n")
    : "";
}

function callsIn(text: string, file: number): Call[] {
  return [...text.replace(STRING_OR_COMMENT, "$1").matchAll(CALL)].map(
    ([, variable, name = "", args = ""]) => ({
      file,
      variable,
      name,
      args: args.split(",").map((arg) => arg.trim()),
    }),
  );
}

function literalIn(argument: string | undefined, form: RegExp): string | undefined {
  const text = /"(.*)"/.exec(argument ?? "")?.[1];
  return text !== undefined && form.test(text) ? text : undefined;
}

/** Gives the module that a call answers with or, with `variable`, the one that this holds at the call. */
function namer(calls: readonly Call[]): (call: Call, variable?: string) => string | undefined {
  const following = new Set<Call>();
  const assignments = calls.filter(({ variable }) => variable !== undefined);
  const order = new Map(calls.map((call, index) => [call, index]));
  const moduleOf = (call: Call, variable?: string): string | undefined => {
    if (variable !== undefined) {
      const singleton = /^(?:rb_singleton_class|CLASS_OF)\s*\(\s*(\w+)\s*\)$/.exec(variable)?.[1];
      if (singleton !== undefined) return moduleOf(call, singleton)?.concat(".singleton_class");
      const all = assignments.filter((each) => each.variable === variable);
      const isEarlier = (each: Call): boolean =>
        each.file === call.file && (order.get(each) ?? 0) < (order.get(call) ?? 0);
      const assignment = all.findLast(isEarlier) ?? all[0];
      if (assignment) return moduleOf(assignment);
      return CORE_VARIABLES.get(variable) ?? /^rb_[cem]([A-Z]\w*)$/.exec(variable)?.[1]?.replace(/^/, "::");
    }
    if (following.has(call)) return undefined;
    following.add(call);
    const [first = "", second] = call.args;
    const isNested = /_under$|^const_get/.test(call.name);
    const outer = isNested || call.name === "singleton_class" ? moduleOf(call, first) : "";
    const segment = literalIn(isNested ? second : first, CONSTANT);
    following.delete(call);
    if (call.name === "singleton_class") return outer?.concat(".singleton_class");
    return outer === undefined || outer.includes(".") || !segment
      ? undefined
      : `${outer === "::Object" ? "" : outer}::${segment}`;
  };
  return moduleOf;
}

function statementOf({ name: call, args }: Call, mixed: string | undefined): string | undefined {
  const name = literalIn(args[1], call === "define_const" ? /^[A-Z]\w*$/ : METHOD);
  if (call === "include_module" || call === "extend_object")
    return mixed && `${call.replace(/_.*/, "")} ${mixed}`;
  if (name === undefined) return undefined;
  if (call === "define_const") return `const_set(:${name}, __native__)`;
  const form = METHOD_FORMS.get(call) ?? (call === "define_alias" ? "def " : undefined);
  if (call === "define_attr") return /^\w+$/.test(name) ? `attr_accessor :${name}` : undefined;
  if (form === undefined) return undefined;
  const arity = /^\d+$/.test(args[3] ?? "") ? Number(args[3]) : Infinity;
  const parameters =
    arity > MAX_ARITY
      ? ["*args", "**options"]
      : Array.from({ length: arity }, (_, index) => `arg${index + 1}`);
  return `${form}${name}(${[...parameters, "&block"].join(", ")}) __native__(&block) end`;
}
