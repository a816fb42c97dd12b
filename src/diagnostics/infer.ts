import { type Message, warning } from "./diagnostic";

export function inferenceFailed(cause: unknown): Message {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return warning("inference-failed", `no types were inferred here, because of an internal error: ${reason}`);
}
