/**
 *     with_options instance_writer: false do        attr_accessor self.limit (): untyped
 *       mattr_accessor :limit                       attr_reader limit (): untyped
 *     end
 */
import { callProc } from "../../../collect/evaluate/blocks";
import { moduleValue } from "../../../collect/static-values";
import { type Handler, splitOptions } from "../../../collect/macros/invocation";

export const withOptions: Handler = (call) => {
  const { block, context } = call;
  if (block?.kind !== "proc") return undefined;
  const sharedOptions = splitOptions(call).options.hash.entries;
  return callProc(
    { ...block, context: { ...block.context, sharedOptions } },
    [moduleValue(context)],
    context,
  );
};
