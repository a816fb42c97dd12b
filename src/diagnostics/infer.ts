import { type Message, warning } from "./diagnostic";

export function inferenceFailed(cause: unknown): Message {
  const reason = cause instanceof Error ? cause.message : String(cause);
  return warning("inference-failed", `no types were inferred here, because of an internal error: ${reason}`);
}

export function inferenceSkipped(limit: number): Message {
  return warning(
    "inference-skipped",
    `no types were inferred here, because the code has more than ${limit} variables`,
  );
}
