/** Finds where the signatures no longer fit the Ruby. It touches no file. */
import type { Diagnostic } from "../diagnostics/diagnostic";
import {
  callDiffers,
  conflictUnresolved,
  constructorDiffers,
  headerDiffers,
  notInRuby,
  visibilityDiffers,
} from "../diagnostics/drift";
import { STUBS_HEADER } from "../emit";
import { findModule } from "../environment/declared";
import type { CallableModel, ModuleModel } from "../model/model";
import { OBJECT, prefixOf } from "../model/names";
import type { Project } from "../model/project";
import type { Side } from "../rbs/ast";
import { SIDES } from "../rbs/types";
import { memoized } from "../sync/collections";
import { type Piece, piecesOf } from "../sync/document";
import { GenerationCache } from "../sync/feed";
import type { Generation } from "../sync/generation";
import { isOverloading, type Item, meaningsOf, type Opening, type Written } from "../sync/inventory";
import { headerKey, splitKey } from "../sync/parts";
import { type SyncInput, SyncState } from "../sync/state";
import { equalsGenerated } from "../sync/user-members";
import { Absence, type AbsenceInput } from "./absence";
import { misfitOf } from "./calls";
import { findContradicted, findContradictedConstants } from "./contradictions";
import { type Finding, finding } from "./finding";
import { isDeclared, overloadsDeclared, signatureFound } from "./look-up";
import { findLostTypes } from "./lost-types";
import { findUnsigned } from "./unsigned";
import { isReshapedSinceSync } from "./unsynced";

export interface Drift {
  findings: Finding[];
  /** About the inputs that could not be used. */
  errors: Diagnostic[];
}

/** Of the signatures as they are. */
export function findDrift(input: SyncInput, absence: AbsenceInput): Drift {
  const state = new SyncState(input);
  // Such a file does not load, and which of its sides is stale cannot be told.
  if (state.resolved.size > 0)
    return { findings: [], errors: [...state.resolved].map((path) => ({ ...conflictUnresolved(), path })) };
  const generation = new GenerationCache(state).generate();
  state.takeInventory((key) => generation.has(key));
  const errors = [...state.diagnostics, ...generation.outline.diagnostics].filter(
    ({ severity }) => severity === "error",
  );
  return { findings: new Comparison(state, generation, absence, true).findings(), errors };
}

/** Of the signatures as a sync has left them. It needs no analysis of its own. */
export function driftAfterSync(state: SyncState, generation: Generation, absence: AbsenceInput): Finding[] {
  return new Comparison(state, generation, absence, false).findings();
}

class Comparison {
  private readonly project: Project;
  private lazyAbsence: Absence | undefined;

  constructor(
    private readonly state: SyncState,
    private readonly generation: Generation,
    private readonly input: AbsenceInput,
    /** Whether the tool's own members may be out of date. */
    private readonly checksAll: boolean,
  ) {
    this.project = generation.project;
  }

  findings(): Finding[] {
    const { inventory, input, failed } = this.state;
    const items = this.checksAll ? [...inventory.items.values()] : inventory.usersItems();
    const found = [
      ...items.flatMap((item) => item.parts.flatMap((written) => this.ofMember(item, written))),
      ...[...inventory.openings.values()].flatMap((openings) => this.ofHeader(openings) ?? []),
      ...(this.state.hasBrokenFile ? [] : findUnsigned(this.generation, this.state)),
      ...(this.state.hasBrokenFile ? [] : findLostTypes(this.project, this.state, () => this.absence)),
      ...findContradicted(this.project, this.state),
      ...findContradictedConstants(this.project, this.state),
    ];
    const isPartial = input.files.some(({ file }) => !input.selected.has(file.path));
    // Even in a run without `--stubs`, placeholders stand for other gems' code.
    const isStubs = memoized((path) => input.signatures.get(path)?.includes(`#${STUBS_HEADER[0]}`));
    // An accessor or a module function is two parts, and an attribute declares a variable: a line is named once.
    const places = new Set<string>();
    return found.filter(({ code, ruby, signature, detail }) => {
      // What seems to be lacking may be in the file that does not parse.
      if (failed.size > 0 && code === "drift-not-in-ruby") return false;
      if (code !== "drift-no-signature" && signature && isStubs(signature.path)) return false;
      const place = JSON.stringify([code, detail, signature]);
      const isRepeated =
        places.size === places.add(place).size && code !== "drift-no-signature" && code !== "drift-tag";
      return !isRepeated && (ruby ? input.selected.has(ruby.path) : !isPartial);
    });
  }

  private get absence(): Absence {
    return (this.lazyAbsence ??= new Absence(this.project, this.input));
  }

  private ofMember(item: Item, { key, part }: Written): Finding[] {
    const { piece } = item;
    const module = this.project.modules.get(splitKey(key).owner);
    const lacking = (isLacking: () => boolean): Finding[] =>
      !this.input.mayMirrorUnread(piece.parent.document.path) && isLacking()
        ? [finding(key, "", piece, module?.openings[0], (ruby) => notInRuby(key, ruby))]
        : [];
    if (part.kind === "constant" || part.kind === "moduleAlias")
      return key.startsWith("$") || this.generation.has(key)
        ? []
        : lacking(() => this.absence.lacksName(`::${key}`));
    if (module && part.kind === "variable" && !this.generation.has(key))
      return lacking(() => this.absence.lacksVariable(module, part.side, part.name));
    if (module && part.kind === "mixin" && !this.generation.has(key)) {
      const side = part.how === "extend" ? "singleton" : "instance";
      return lacking(() => this.absence.lacksMixin(module, side, `::${key.replace(/.* /, "")}`));
    }
    if (!module || (part.kind !== "method" && part.kind !== "attribute" && part.kind !== "alias")) return [];

    const side = part.side === "instance" ? "instance" : "singleton";
    const name = splitKey(key).suffix.slice(1);
    const model = module.methods[side].get(name) ?? this.absence.definitionOf(module.name, side, name);
    // Authors write `def self?.` for a method that Ruby has on either side, whatever its visibility.
    const isModuleFunction = piece.member?.kind === "method" && piece.member.side === "both";
    const sides: readonly Side[] = isModuleFunction ? SIDES : [side];
    if (!model && module.kind === "class" && name === (side === "instance" ? "initialize" : "new"))
      return this.ofConstructor(key, piece, module, side);
    if (!model)
      return lacking(() =>
        sides.every(
          (each) =>
            !this.absence.definitionOf(module.name, each, name) &&
            this.absence.lacksMethod(module, each, name),
        ),
      );
    if (isOverloading(item)) return [];

    const findings: Finding[] = [];
    const isUnsynced = (): boolean => isReshapedSinceSync(key, this.generation, this.state);
    const overloads =
      part.kind === "alias"
        ? signatureFound({ owner: module, side, name: part.target }, this.project, this.state)
        : overloadsDeclared(key, this.state);
    const misfit = misfitOf(overloads ?? [], model.kind === "alias" ? this.absence.targetOf(model) : model);
    // What is generated may say less than the `def` on purpose, as where it forwards, or YARD gives its overloads.
    if (misfit && !(item.owned && equalsGenerated(item, this.generation)))
      findings.push(
        finding(key, misfit, piece, model.site, (ruby) => callDiffers(key, misfit, ruby, isUnsynced())),
      );
    const inRuby = this.generation.parts.get(key)?.part;
    if (
      inRuby &&
      part.kind !== "alias" &&
      "visibility" in inRuby &&
      inRuby.visibility !== part.visibility &&
      !isModuleFunction &&
      !mayBeProtected(model)
    ) {
      const visibility = inRuby.visibility ?? "public";
      findings.push(
        finding(key, visibility, piece, model.site, (ruby) =>
          visibilityDiffers(key, visibility, ruby, isUnsynced()),
        ),
      );
    }
    return findings;
  }

  /** For an `initialize` or a `new` that the code lacks. Ruby's own `new` takes what `initialize` does: by default, nothing. */
  private ofConstructor(key: string, piece: Piece, module: ModuleModel, side: Side): Finding[] {
    const { absence } = this;
    const initialize = absence.definitionOf(module.name, "instance", "initialize");
    const misfit = misfitOf(overloadsDeclared(key, this.state), initialize);
    const isCertain =
      misfit &&
      !module.fields &&
      !this.input.mayMirrorUnread(piece.parent.document.path) &&
      (side === "instance" || absence.lacksMethod(module, side, "new")) &&
      (initialize || absence.lacksMethod(module, "instance", "initialize"));
    if (!isCertain) return [];
    const place = initialize?.site ?? module.openings[0];
    return [finding(key, misfit, piece, place, (ruby) => constructorDiffers(key, misfit, ruby))];
  }

  private ofHeader(openings: readonly Opening[]): Finding | undefined {
    const home = openings.find(({ header }) => header.kind === "class" && header.superclass) ?? openings[0];
    if (!home) return undefined;
    const { name, header, piece } = home;
    const key = headerKey(name);
    const module = this.project.modules.get(name);
    if (!module) {
      const isLacking = openings.some((each) => this.describesRuby(each)) && this.absence.lacksName(name);
      const namespace = this.project.modules.get(prefixOf(name) ?? "")?.openings[0];
      return isLacking ? finding(key, "", piece, namespace, (ruby) => notInRuby(key, ruby)) : undefined;
    }

    const differs = (written: string, inRuby: string): Finding =>
      finding(
        key,
        inRuby,
        piece,
        module.openings.find(({ superclass }) => superclass) ?? module.openings[0],
        (ruby) => headerDiffers(key, written, inRuby, ruby),
      );
    const kind = module.openings.find(({ owner }) => owner.kind !== "reference")?.owner.kind;
    if (kind && kind !== header.kind) return differs(`is a ${header.kind}`, `a ${kind}`);
    if (!kind || header.kind !== "class" || module.computedSuperclass || module.fields) return undefined;
    const inRuby = module.superclass?.name ?? OBJECT;
    const meanings = header.superclass ? meaningsOf(header.superclass.name, piece.parent) : [OBJECT];
    const meant = meanings.find((each) => isDeclared(each, this.project, this.state));
    const written =
      meant &&
      (findModule(this.project.environment, meant)?.name ?? this.project.resolve(meant, undefined).name);
    if (written ? written === inRuby : meanings.includes(inRuby)) return undefined;
    // A signature cannot name a superclass that nothing declares, and Ruby need not repeat one when it reopens a class.
    if (module.superclass ? !isDeclared(inRuby, this.project, this.state) : !this.absence.isOwn(name))
      return undefined;
    return differs(`inherits from \`${header.superclass?.name ?? "Object"}\``, `from \`${inRuby.slice(2)}\``);
  }

  /** A module of type aliases and interfaces alone is for the signatures' own use. */
  private describesRuby({ name, body }: Opening): boolean {
    if (this.input.mayMirrorUnread(body.document.path)) return false;
    const members = [...piecesOf(body)].flatMap(({ member }) => member ?? []);
    const isTypesOnly =
      members.length > 0 && members.every(({ kind }) => kind === "typeAlias" || kind === "interface");
    return !isTypesOnly && !this.state.inventory.declaring(name.slice(2)).length;
  }
}

/** RBS has no `protected`, so its authors write either of the other two. */
function mayBeProtected({ visibility, site }: CallableModel): boolean {
  return visibility === "public" && /^\s*protected\b/m.test(site.file.text);
}
