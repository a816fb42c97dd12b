/** Which Ruby files Steep reads in place. The Steepfile is parsed, never run. */
import { unreadInlinePaths } from "../../diagnostics/annotate";
import { located } from "../../diagnostics/diagnostic";
import type { CallNode, Expr } from "../../ruby/ast";
import { parseRuby } from "../../ruby/parse";
import { forEachChild } from "../../ruby/walk";
import type { Invocation } from "../command";
import { canonicalPath } from "../files/paths";
import { readBytes } from "../files/read";
import { statOf } from "../files/walk";
import type { Reporter } from "../reporter";
import { INLINE } from "./commands";

const STEEPFILE = "Steepfile";

/** The patterns of one `target` or `group`. */
interface InlinePatterns {
  check: string[];
  ignore: string[];
}

/** `--inline` takes the Steepfile's place. */
export async function inlineMatcher(invocation: Invocation): Promise<(path: string) => boolean> {
  const given = invocation.get(INLINE);
  const targets = given.length > 0 ? [{ check: [...given], ignore: [] }] : readSteepfile(invocation.reporter);
  if (targets.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const matcher = (patterns: readonly string[]): ((path: string) => boolean) =>
    picomatch(
      patterns.map(canonicalPath).flatMap((base) => (base === "." ? "**" : [base, `${base}/**`])),
      { nonegate: true },
    );
  const matchers = targets.map(({ check, ignore }) => ({
    isChecked: matcher(check),
    isIgnored: matcher(ignore),
  }));
  return (path) => matchers.some(({ isChecked, isIgnored }) => isChecked(path) && !isIgnored(path));
}

/** A fault in it is an error, since sync would otherwise declare again all that is inline. */
function readSteepfile(reporter: Reporter): InlinePatterns[] {
  if (!statOf(STEEPFILE)?.isFile()) return [];
  const content = readBytes(STEEPFILE);
  if (!Buffer.isBuffer(content)) reporter.report([content]);
  if (!Buffer.isBuffer(content) || !content.includes("inline")) return [];
  const { file, body, diagnostics } = parseRuby({ path: STEEPFILE, content });
  reporter.report(diagnostics);

  const targets: InlinePatterns[] = [];
  const visit = (node: Expr, target: InlinePatterns | undefined): void => {
    if (node.kind === "call" && (node.name === "target" || node.name === "group")) {
      targets.push((target = { check: [], ignore: [] }));
    } else if (node.kind === "call" && (node.name === "check" || node.name === "ignore") && isInline(node)) {
      const patterns = node.args.slice(0, -1).flatMap(stringsIn);
      target?.[node.name].push(...patterns.flatMap((pattern) => pattern || []));
      if (patterns.includes(undefined))
        reporter.report([located({ file, at: node.at }, unreadInlinePaths())]);
    }
    forEachChild(node, (child) => visit(child, target));
  };
  if (body) visit(body, undefined);
  return targets.filter(({ check }) => check.length > 0);
}

function isInline({ args }: CallNode): boolean {
  const last = args.at(-1);
  return (
    last?.kind === "hash" &&
    last.entries.some(
      ({ key, value }) => key?.kind === "symbol" && key.value === "inline" && value.kind === "true",
    )
  );
}

/** With `undefined` for what is no literal. */
function stringsIn(node: Expr): (string | undefined)[] {
  if (node.kind === "splat") return stringsIn(node.value);
  if (node.kind === "array") return node.elements.flatMap(stringsIn);
  return [node.kind === "string" ? node.value : undefined];
}
