/** The calls that the application's code makes. */
import { isOnSelf } from "../../collect/call-nodes";
import type { Site } from "../../collect/facts";
import { append, claim } from "../../infer/tables";
import type { ModuleModel } from "../../model/model";
import type { Project } from "../../model/project";
import type { Side } from "../../rbs/ast";
import { SIDES } from "../../rbs/types";
import type { Expr } from "../../ruby/ast";
import { literalText } from "../../ruby/shapes";
import { forEachChild } from "../../ruby/walk";

interface CallSite {
  /** What is called, where that is written out. `self` is left out in a block, which may run with another. */
  receiver: { self: ModuleModel; side: Side } | { constant: string; site: Site } | undefined;
  /** Where its receiver comes from, if that is `tag`, `Rails.env` or the parameter of a `respond_to` block. */
  source: string | undefined;
  /** It is a statement of a class body, so it runs as the file loads. */
  runsOnLoad: boolean;
}

interface Calls {
  /** By the method's name. */
  sites: ReadonlyMap<string, readonly CallSite[]>;
  /** The methods whose presence the code tests, by `respond_to?` or `defined?`. */
  doubted: ReadonlySet<string>;
}

/** These have bodies of their own. */
const DEFINITIONS = new Set(["def", "class", "module", "singletonClass"]);

/** `tag` for that method of a view, and `Rails.env`. */
function sourceOf(receiver: Expr | undefined): string | undefined {
  if (receiver?.kind !== "call" || receiver.args.length > 0) return undefined;
  if (receiver.name === "tag" && isOnSelf(receiver)) return "tag";
  const holder = receiver.receiver;
  return receiver.name === "env" && holder?.kind === "constant" && /^(?:::)?Rails$/.test(holder.path)
    ? "Rails.env"
    : undefined;
}

export function callsIn(project: Project): Calls {
  const sites = new Map<string, CallSite[]>();
  const doubted = new Set<string>();
  // A method of `included do` has one body in all the includers.
  const seen = new Set<Expr>();

  const read = (code: Expr, site: Site, own: CallSite["receiver"], runsOnLoad: boolean): void => {
    const formats = new Set<string | undefined>();
    const visit = (node: Expr, self: CallSite["receiver"]): void => {
      if (DEFINITIONS.has(node.kind)) return;
      if (node.kind === "defined" && node.value.kind === "call") doubted.add(node.value.name);
      if (node.kind === "call") {
        const { name, receiver, args, block } = node;
        if (name === "respond_to" && block?.kind === "block") formats.add(block.parameters.list[0]?.name);
        if (name === "respond_to?") doubted.add(literalText(args[0]) ?? "");
        const constant = receiver?.kind === "constant" && !receiver.base ? receiver.path : undefined;
        const other = constant === undefined ? undefined : { constant, site };
        const source =
          receiver?.kind === "local" && formats.has(receiver.name) ? "respond_to" : sourceOf(receiver);
        append(sites, name, {
          receiver: isOnSelf(node) ? self : other,
          source,
          runsOnLoad: runsOnLoad && !!self,
        });
      }
      const inner = node.kind === "block" ? undefined : self;
      forEachChild(node, (child) => visit(child, inner));
    };
    if (!site.file.isEvidence && claim(seen, code)) visit(code, own);
  };

  for (const body of project.bodies) {
    const self = body.owner && body.side === "instance" ? project.moduleOf(body.owner) : undefined;
    read(body.code, body, self && { self, side: "singleton" }, body.branch === undefined);
  }
  for (const self of project.modules.values()) {
    for (const side of SIDES) {
      for (const method of self.methods[side].values()) {
        for (const definition of method.kind === "method" ? method.definitions : [])
          if (definition.body && !definition.generated)
            read(definition.body, definition, { self, side }, false);
      }
    }
  }
  return { sites, doubted };
}
