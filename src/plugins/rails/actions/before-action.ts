/**
 *     before_action :set_book, only: :show
 *     def show = @book.title                              @book: Book
 *     private def set_book = @book = Book.find(1)
 *
 * A variable has one type in all of a class, so it loses its `?` only where no action can find it unset.
 */
import { append } from "../../../infer/tables";
import type { ModuleModel, VariableModel } from "../../../model/model";
import { UNTYPED, withoutNil } from "../../../rbs/types";
import { derived } from "../../../ruby/body-readings";
import type { Application } from "../application";
import { nodesOfMethods } from "../config/syntax";
import { followRequests, type Requests } from "./callbacks";

/** A variable's declaration in one class or module, and the controllers that inherit it. */
interface Holding {
  variable: VariableModel;
  controllers: readonly ModuleModel[];
}

export class ControllerVariables {
  private readonly requests: Requests;

  constructor(
    private readonly app: Application,
    private readonly controllers: readonly ModuleModel[],
  ) {
    this.requests = derived(() => followRequests(app, controllers));
  }

  isSetBeforeRead(controller: string, variable: string): boolean {
    const { reads, prepared } = this.requests;
    return prepared.has(variable) && reads.get(controller)?.unset.has(variable) === false;
  }

  /** After `head :not_found unless @book`, the actions never see the nil that the callback may have found. */
  dropGuardedNil(): void {
    const users = new Map<ModuleModel, ModuleModel[]>();
    for (const controller of this.controllers)
      for (const ancestor of this.app.ownAncestors(controller)) append(users, ancestor, controller);
    for (const name of [...this.requests.guarded].sort()) {
      const holdings = [...users].flatMap(([module, controllers]) => {
        const variable = module.variables.instance.get(name);
        return variable ? [{ variable, controllers }] : [];
      });
      if (holdings.every(({ variable }) => /^(?:inferred|none)$/.test(variable.slot.origin)))
        this.dropNilOf(name, holdings);
    }
  }

  /**
   * Relatives must agree on a variable's type, unless one says `untyped`. So where only some controllers guard a
   * variable that they share, it is untyped there, and each controller with no heirs states its own.
   */
  private dropNilOf(name: string, holdings: readonly Holding[]): void {
    const isSafe = (controller: ModuleModel): boolean =>
      this.isSetBeforeRead(controller.name, name) &&
      !this.requests.reads.get(controller.name)?.untested.has(name);
    const isLastUser = (controller: ModuleModel): boolean =>
      this.app.heirsOf(controller).length === 1 &&
      nodesOfMethods(controller).some((node) => node.kind === "ivar" && node.name === name);
    const mixed = holdings.filter(({ controllers }) => !controllers.every(isSafe));
    const split = mixed.filter(({ controllers }) =>
      controllers.some((each) => isSafe(each) && isLastUser(each)),
    );
    const keepNil = new Set(mixed.flatMap((each) => (split.includes(each) ? [] : each.controllers)));

    for (const { variable, controllers } of holdings) {
      if (controllers.every((each) => isSafe(each) && !keepNil.has(each)))
        variable.slot.type = withoutNil(variable.slot.type);
      else if (controllers.every(isSafe) && controllers.some(isLastUser))
        split.push({ variable, controllers });
    }
    for (const { variable, controllers } of split) {
      const { type, origin } = variable.slot;
      if (origin === "none") continue;
      for (const owner of controllers.filter(
        (each) => isLastUser(each) && !each.variables.instance.has(name),
      )) {
        const slot = { type: isSafe(owner) ? withoutNil(type) : type, origin };
        const place = { owner, site: owner.site, order: owner.order, doc: [] };
        owner.variables.instance.set(name, { ...variable, ...place, slot });
      }
      variable.slot = { type: UNTYPED, origin: "none" };
    }
  }
}
