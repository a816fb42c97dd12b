/**
 * Finds the lock that a Gemfile names, without running it. It works out what paths and their conditions are usually
 * made of, and follows `eval_gemfile`:
 *
 *     lockfile File.join(__dir__, "next.lock") if ENV["NEXT"] == "1"
 */
import { basename, dirname, join, resolve } from "node:path";
import { type Diagnostic, located } from "../diagnostics/diagnostic";
import { lockIsComputed } from "../diagnostics/gems";
import type { CallNode, Expr, IfNode, Target } from "../ruby/ast";
import { parseRuby } from "../ruby/parse";
import { pathOf } from "../ruby/shapes";
import { forEachChild } from "../ruby/walk";
import type { SourceFile } from "../text/source";

export interface GemfileSurroundings {
  /** Where Bundler runs. */
  folder: string;
  variables: NodeJS.ProcessEnv;
  /** Empty for a file that is absent. */
  textOf(path: string): string;
  exists(path: string): boolean;
}

/** An absolute path, `false` for no lock at all, or why only Ruby could tell. */
export type LockChoice = string | false | Diagnostic;

/** Absent where the Gemfile leaves the choice to Bundler. */
export function lockNamedIn(gemfile: string, surroundings: GemfileSurroundings): LockChoice | undefined {
  const reader = new GemfileReader(surroundings);
  reader.read(gemfile, true);
  return reader.lock;
}

/** `null` is nil, and `undefined` is any value that we cannot know. */
type Value = string | boolean | null | undefined;

interface Scope {
  file: SourceFile;
  locals: Map<string, Value>;
  /** False in code that may or may not run. */
  isCertain: boolean;
}

const MUTATOR = /^(<<|concat|prepend|insert|replace|clear|\[\]=|\w+!)$/;

const isTruthy = (value: Value): boolean => value !== false && value !== null;
const isText = (value: Value): value is string => typeof value === "string";

class GemfileReader {
  lock: LockChoice | undefined = undefined;
  private readonly assignedVariables = new Map<string, Value>();
  private readonly seen = new Set<string>();

  constructor(private readonly surroundings: GemfileSurroundings) {}

  read(path: string, isCertain: boolean): void {
    const content = this.surroundings.textOf(path);
    if (this.seen.has(path) || !/\b(lockfile|eval_gemfile)\b/.test(content)) return;
    this.seen.add(path);
    const { file, body, diagnostics } = parseRuby({ path, content });
    if (body) this.evaluate(body, { file, locals: new Map(), isCertain });
    else this.lock = diagnostics[0];
  }

  private evaluate(node: Expr, scope: Scope): Value {
    switch (node.kind) {
      case "nil":
        return null;
      case "true":
      case "false":
        return node.kind === "true";
      case "string":
        return node.value === "" && scope.file.text.startsWith("__FILE__", node.at)
          ? scope.file.path
          : node.value;
      case "interpolated": {
        const parts = node.parts.map((part) => this.evaluate(part, scope));
        return node.of === "string" && !parts.includes(undefined) ? parts.join("") : undefined;
      }
      case "local":
        return scope.locals.get(node.name);
      case "sequence":
        return node.statements.map((statement) => this.evaluate(statement, scope)).at(-1);
      case "if":
        return this.branch(node, scope);
      case "and":
      case "or": {
        const left = this.evaluate(node.left, scope);
        if (left !== undefined)
          return isTruthy(left) === (node.kind === "or") ? left : this.evaluate(node.right, scope);
        this.evaluate(node.right, { ...scope, isCertain: false });
        return undefined;
      }
      case "assign": {
        const value = this.evaluate(node.value, scope);
        this.assign(node.target, node.operator === undefined ? value : undefined, scope);
        return node.operator === undefined ? value : undefined;
      }
      case "call":
        return this.call(node, scope);
      default:
        return this.passOver(node, scope);
    }
  }

  private branch({ arms, otherwise }: IfNode, scope: Scope): Value {
    for (const [index, { condition, body }] of arms.entries()) {
      const value = this.evaluate(condition, scope);
      if (value === undefined) {
        const rest = arms.slice(index + 1).flatMap((arm) => [arm.condition, arm.body]);
        return this.passOver({ kind: "sequence", statements: [body, ...rest, otherwise] }, scope);
      }
      if (isTruthy(value)) return this.evaluate(body, scope);
    }
    return this.evaluate(otherwise, scope);
  }

  /** Code that we cannot follow may still name a lock, or assign. */
  private passOver(node: Expr, scope: Scope): undefined {
    forEachChild(node, (child) => void this.evaluate(child, { ...scope, isCertain: false }));
  }

  /** To a local, or to `ENV[name]`. */
  private assign(target: Target, value: Value, scope: Scope): void {
    const known = scope.isCertain ? value : undefined;
    if (target.kind === "local") scope.locals.set(target.name, known);
    if (target.kind !== "call" || pathOf(target.receiver) !== "ENV") return;
    const [name] = target.args;
    if (name?.kind === "string") this.assignedVariables.set(name.value, known);
  }

  private call(node: CallNode, scope: Scope): Value {
    const { folder, variables, exists } = this.surroundings;
    const { file, isCertain } = scope;
    const receiver = node.receiver && this.evaluate(node.receiver, scope);
    const args = node.args.map((argument) => this.evaluate(argument, scope));
    const [first, second] = args;
    if (node.block?.kind === "block") this.passOver(node.block, scope);
    const owner = !node.receiver || node.receiver.kind === "self" ? "self" : (pathOf(node.receiver) ?? "");
    const method = `${owner}.${node.name}`;

    if (method === "self.lockfile" && args.length === 1) {
      if (isCertain && isText(first)) this.lock = resolve(folder, first);
      else
        this.lock = isCertain && !isTruthy(first) ? false : located({ file, at: node.at }, lockIsComputed());
    }
    if (method === "self.eval_gemfile" && isText(first))
      this.read(resolve(dirname(file.path), first), isCertain);
    if (method === "ENV.[]=") this.assign(node, second, scope);
    if (node.receiver?.kind === "local" && MUTATOR.test(node.name))
      this.assign(node.receiver, undefined, scope);
    if (method === "self.__dir__") return dirname(file.path);
    if (node.block || args.includes(undefined)) return undefined;

    if (receiver !== undefined) {
      if (node.name === "==" || node.name === "!=") return (receiver === first) === (node.name === "==");
      if (node.name === "!") return !isTruthy(receiver);
      return node.name === "+" && isText(receiver) && isText(first) ? receiver + first : undefined;
    }
    if (!isText(first)) return undefined;
    if (method === "ENV.[]" || method === "ENV.fetch") {
      const value = this.assignedVariables.has(first)
        ? this.assignedVariables.get(first)
        : (variables[first] ?? null);
      return value === null && node.name === "fetch" ? second : value;
    }
    if (!args.every(isText)) return undefined;
    if (method === "File.join") return join(...args);
    if (method === "File.expand_path" && !first.startsWith("~")) return resolve(folder, ...args.toReversed());
    if (method === "File.exist?") return exists(resolve(folder, first));
    if (args.length > 1) return undefined;
    return method === "File.dirname"
      ? dirname(first)
      : method === "File.basename"
        ? basename(first)
        : undefined;
  }
}
