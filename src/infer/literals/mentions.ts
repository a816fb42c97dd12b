/** What the code does with each name, by its text alone. It says where a literal is not the whole truth. */
import type { Site } from "../../collect/facts";
import { forEachLeaf } from "../../collect/targets";
import { lastSegment } from "../../model/names";
import type { Project } from "../../model/project";
import type { CallNode, Expr, Target } from "../../ruby/ast";
import { literalText } from "../../ruby/shapes";
import { forEachChild } from "../../ruby/walk";
import type { Place } from "../../text/source";
import { isSelfCall, words } from "../syntax/shapes";
import { append } from "../tables";

/** Each leaves a collection as it is, and hands out neither it nor a part. */
const QUERIES = words("include? key? has_key? member? empty? size length join");
/** Each hands out one element, and leaves the collection as it is. */
const LOOK_UPS = words("[] fetch first last");
const SETTERS = words("instance_variable_set class_variable_set remove_instance_variable");

export class Mentions {
  /** The methods whose result some code uses. */
  readonly used = new Set<string>();
  /** The calls that have arguments, by name. That of `Cart.new` is `Cart`. */
  readonly calls = new Map<string, CallNode[]>();
  /** By the variable's name: where it is assigned. */
  readonly writes = new Map<string, Place[]>();
  /** The names of the constants whose elements are taken. */
  readonly lookedInto = new Set<string>();
  /** The modules that set variables of theirs by a computed name. */
  readonly computedWrites = new Set<string>();
  /** By the name of a variable or a constant: how often its value is taken. */
  private readonly reads = new Map<string, number>();

  constructor(private readonly project: Project) {}

  isRead(name: string): boolean {
    return (this.reads.get(name) ?? 0) > 0;
  }

  readonly note = (node: Expr, site: Site): void => {
    switch (node.kind) {
      case "ivar":
      case "cvar":
      case "global":
        return this.count(node.name, 1);
      case "constant":
        return this.count(lastSegment(node.path), 1);
      case "call":
        this.noteCall(node, site);
        return forEachChild(node, this.use);
      case "assign":
        this.noteTarget(node.target, node.at, site);
        return this.use(node.value);
      case "for":
        return this.noteTarget(node.target, -1, site);
      case "begin":
        for (const { target } of node.rescues) if (target) this.noteTarget(target, -1, site);
        return;
      case "if":
        for (const { condition } of node.arms) this.use(condition);
        return;
      case "case":
      case "match":
        return node.subject && this.use(node.subject);
      case "and":
      case "or":
      case "array":
      case "hash":
      case "splat":
      case "interpolated":
      case "yield":
      case "super":
        return forEachChild(node, this.use);
    }
  };

  private readonly use = (node: Expr): void => {
    if (node.kind === "call") this.used.add(node.name);
  };

  private count(name: string, change: number): void {
    this.reads.set(name, (this.reads.get(name) ?? 0) + change);
  }

  /** The walk comes to each target as if it were read. */
  private noteTarget(target: Target, at: number, { file }: Site): void {
    forEachLeaf(target, undefined, (leaf) => {
      if (leaf.kind === "constant") this.count(lastSegment(leaf.path), -1);
      // `TABLE[key] ||= value` is no look-up.
      if (leaf.kind === "call" && leaf.receiver?.kind === "constant")
        this.count(lastSegment(leaf.receiver.path), 1);
      if (leaf.kind !== "ivar" && leaf.kind !== "cvar" && leaf.kind !== "global") return;
      this.count(leaf.name, -1);
      append(this.writes, leaf.name, { file, at });
    });
  }

  private noteCall(node: CallNode, { file, owner }: Site): void {
    const { name, receiver, args, at } = node;
    const constant = receiver?.kind === "constant" ? lastSegment(receiver.path) : undefined;
    if (constant && QUERIES.has(name)) this.count(constant, -1);
    if (constant && LOOK_UPS.has(name)) {
      this.count(constant, -1);
      this.lookedInto.add(constant);
    }
    // It only freezes.
    if (constant === "Ractor" && name === "make_shareable" && args[0]?.kind === "constant")
      this.count(lastSegment(args[0].path), -1);
    if (args.length === 0) return;
    append(this.calls, (name === "new" && constant) || name, node);
    if (!SETTERS.has(name)) return;
    const variable = literalText(args[0]);
    if (variable !== undefined) append(this.writes, variable, { file, at });
    else if (isSelfCall(node)) this.computedWrites.add(this.project.moduleOf(owner)?.name ?? "");
  }
}
