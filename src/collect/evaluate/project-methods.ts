/**
 * The project's own macros: methods that define things with their arguments.
 *
 *     def self.setting(name) = define_method("#{name}?") { true }
 *     setting :color
 *
 *     def color?: () -> bool
 */
import { commentsAt, type Context, derive, newActivation, newSection } from "../context";
import type { ProjectMethod } from "../knowledge";
import type { MacroCall } from "../macros/invocation";
import { DYNAMIC, type StaticValue } from "../static-values";
import { bindParameters } from "./blocks";

const MAX_CALL_DEPTH = 16;
/** How often one method may be among the callers. Recursion over what is not known would never end. */
const MAX_REENTRIES = 2;

export function callProjectMethod(
  method: ProjectMethod,
  { node, args, block, context: caller }: MacroCall,
): StaticValue {
  const { parameters, body, file, nesting, owner, side } = method.fact;
  const { callers } = caller;
  const reentries = callers.filter(({ fact }) => fact === method.fact).length;
  if (!parameters || !body || callers.length >= MAX_CALL_DEPTH || reentries >= MAX_REENTRIES) return DYNAMIC;

  const frame = newActivation({ method, args, forwarded: args.slice(parameters.list.length), block });
  const context: Context = derive(caller, {
    file,
    nesting,
    frame,
    section: newSection(),
    definee: { owner, side: nesting === owner ? "instance" : side },
    collected: "variables",
    origin: caller.origin ?? {
      file: caller.file,
      at: node.at,
      comments: commentsAt(caller, node.at, node.end),
    },
    callers: [...callers, method],
  });
  bindParameters(parameters, args, block, context);
  const value = context.run.visit(body, context);
  return frame.mayHaveJumped ? DYNAMIC : (frame.jump?.value ?? value);
}
