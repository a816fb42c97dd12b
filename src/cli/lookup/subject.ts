/** What the look-up commands ask their questions of: signatures alone, or Ruby code with them. */
import { type DeclaredMethod, type Environment, findModule } from "../../environment/declared";
import type { ModuleOf } from "../../environment/rbs-methods";

export interface Listed {
  name: string;
  kind: "class" | "module" | "interface";
  isAlias: boolean;
}

export interface Subject {
  /** In the order of declaration. */
  list(): Listed[];
  /** Follows class aliases. */
  moduleOf: ModuleOf;
  /** For each overload of a declaration, where its types came from. Absent where only signatures are read. */
  originsOf?(declaration: DeclaredMethod): string[];
}

export function signatureSubject(environment: Environment): Subject {
  return {
    list: () =>
      environment.names().flatMap((name): Listed[] => {
        const declared = environment.find(name);
        if (!declared || declared.kind === "constant" || declared.kind === "typeAlias") return [];
        if (declared.kind === "moduleAlias") return [{ name, kind: declared.of, isAlias: true }];
        return [{ name, kind: declared.kind, isAlias: false }];
      }),
    moduleOf: (name) => findModule(environment, name),
  };
}
