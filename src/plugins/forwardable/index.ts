import { spelt, splitOptions } from "../../collect/macros/invocation";
import type { Plugin } from "../plugin";
import { defDelegator, defDelegators, delegateByHash } from "./delegators";

export const forwardable: Plugin = {
  name: "forwardable",
  macros: {
    ...spelt(["def_delegator", "def_instance_delegator", "def_single_delegator"], defDelegator),
    ...spelt(["def_delegators", "def_instance_delegators", "def_single_delegators"], defDelegators),
    ...spelt(["instance_delegate", "single_delegate"], delegateByHash),
    // With `to:` it is another library's macro of that name.
    delegate: (call) => (splitOptions(call).options.get("to") ? undefined : delegateByHash(call)),
  },
  macroHomes: /^::(?:Single)?Forwardable$/,
};
