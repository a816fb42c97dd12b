import { type Diagnostic, inReadingOrder } from "../diagnostics/diagnostic";
import type { Project } from "../model/project";
import type { OutputOptions } from "../options";
import type { Declaration } from "../rbs/ast";
import { printRbs } from "../rbs/printer";
import { layOut, splitByFile, wholeOutline } from "./layout";
import { outline } from "./outline";
import { stubDeclarations } from "./stubs";

export interface Output {
  /** Of every stage. */
  diagnostics: Diagnostic[];
  single(): string;
  /** By the source's path. A source that declares nothing has no text. */
  perFile(): Map<string, string>;
  stubs(): string;
}

export const STUBS_HEADER: readonly string[] = [
  " Placeholders written by rbs-proto. Delete each once its real signature is loaded.",
];

function librariesHeader({ environment }: Project, { nameOfLibrary }: OutputOptions): string[] {
  const libraries = [...new Set(environment.libraries.map(nameOfLibrary))].sort();
  return libraries.length > 0 ? [` rbs libraries: ${libraries.join(" ")}`] : [];
}

export function emit(project: Project, options: OutputOptions): Output {
  const whole = outline(project, options);
  const print = (
    declarations: Declaration[],
    header: readonly string[] = librariesHeader(project, options),
  ): string => (declarations.length === 0 ? "" : printRbs({ header, directives: [], declarations }, options));

  return {
    diagnostics: inReadingOrder(whole.diagnostics),
    single: () => print(layOut(wholeOutline(whole), whole)),
    perFile() {
      const files = splitByFile(
        whole,
        project.files.map(({ file }) => file.path),
      );
      const texts = [...files].map(([path, contents]): [string, string] => [
        path,
        print(layOut(contents, whole)),
      ]);
      return new Map(texts.filter(([, text]) => text !== ""));
    },
    stubs: () => print(stubDeclarations(whole.roster), STUBS_HEADER),
  };
}
