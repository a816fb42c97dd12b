/** Messages about collecting a file's definitions and expanding its macros. */
import { type Message, warning } from "./diagnostic";

export function expansionTooLarge(): Message {
  return warning(
    "expansion-limit",
    "this statement takes too much work to expand, so some of what it defines may be missing",
  );
}
