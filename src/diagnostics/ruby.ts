import { type Message, error } from "./diagnostic";

export function syntaxError(reason: string): Message {
  return error("syntax-error", reason);
}

export function erbTemplate(): Message {
  return error("erb-template", "this is an ERB template, not Ruby; leave it out with --exclude");
}

export function binaryFile(): Message {
  return error("binary-file", "this is a binary file, not Ruby: it holds a NUL byte");
}

export function unknownEncoding(name: string): Message {
  return error(
    "unknown-encoding",
    `the magic comment names ${name}, which is not an encoding of Ruby source`,
  );
}

export function invalidEncoding(): Message {
  return error(
    "invalid-encoding",
    "these bytes are not UTF-8; name the file's encoding in an `# encoding:` comment",
  );
}

export function fileTooLarge(limit: number): Message {
  return error("file-too-large", `the file is larger than the limit of ${limit >> 20} MiB`);
}

export function nestedTooDeeply(limit: number): Message {
  return error("nesting-too-deep", `the code is nested or chained deeper than the limit of ${limit} levels`);
}

export function parserFailed(): Message {
  return error("parser-failed", "Prism, the Ruby parser, failed near here");
}
