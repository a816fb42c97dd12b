/** What the script in reflect/ finds in a running Ruby. Names have no leading `::`. */
import type { MixinKind, Side, Visibility } from "../rbs/ast";

export interface Location {
  path: string;
  line: number;
}

export type ModuleKind = "class" | "module";

/** As `Method#parameters` gives it. */
export interface ReportedParameter {
  kind: "req" | "opt" | "rest" | "keyreq" | "key" | "keyrest" | "nokey" | "block" | "noblock";
  name?: string;
}

export interface ReportedMethod {
  name: string;
  side: Side;
  visibility: Visibility;
  parameters: ReportedParameter[];
  /** Absent for a method written in C. */
  location?: Location;
  /** The name under which its body was defined, where that is another. */
  originalName?: string;
  /** It is an ancestor's, and is listed for `--method-owner`. */
  isInherited?: boolean;
  /** `originalName` still names the same body. */
  isAlias?: boolean;
}

export interface ReportedConstant {
  name: string;
  location?: Location;
  /** Set where the value is a module of another name. */
  aliasOf?: string;
  /** The nearest named class of the value. */
  className: string;
}

export interface ReportedModule {
  name: string;
  kind: ModuleKind;
  location?: Location;
  /** The nearest one with a name. */
  superclass?: string;
  /** Those that no other brings along, in the order in which they were mixed in. */
  mixins: { how: MixinKind; name: string }[];
  /** The named ones of both sides. */
  ancestors: string[];
  fields?: { readOnly: boolean; names: string[]; keywordInit?: boolean };
  methods: ReportedMethod[];
  constants: ReportedConstant[];
}

/** `require`: a file did not load. `exit`: it called `exit`. `constant`: one could not be read. `owner`: no such module. */
export interface Problem {
  kind: "require" | "exit" | "constant" | "owner";
  subject: string;
  detail: string;
  location?: Location;
}

export interface Report {
  /** Those that match a pattern, sorted by name. */
  modules: ReportedModule[];
  /** Every named module in the process. */
  kinds: [name: string, kind: ModuleKind][];
  /** The patterns that match nothing. */
  unmatched: string[];
  problems: Problem[];
}

/** The files in which the reported modules and their members are defined. Some may not exist, such as `(eval)`. */
export function sourcePathsOf({ modules }: Report): string[] {
  const located = modules.flatMap((module) => [module, ...module.methods, ...module.constants]);
  // A constant from a C extension has that library's path, and line 0.
  return [...new Set(located.flatMap(({ location }) => (location?.line ? [location.path] : [])))].sort();
}
