/**
 *     Rails.application.routes.draw do        module GeneratedPathHelpers
 *       resources :books, only: :show           def book_path: (*untyped) -> String
 *     end                                     end        (and `book_url` in GeneratedUrlHelpers)
 */
import { type Context, derive, newActivation } from "../../../collect/context";
import { callProc } from "../../../collect/evaluate/blocks";
import { type Handler, type MacroCall, Options, splitOptions } from "../../../collect/macros/invocation";
import { DYNAMIC, joinedElements, type StaticValue } from "../../../collect/static-values";
import type { ModuleModel } from "../../../model/model";
import type { ProjectFile } from "../../../options";
import type { Side } from "../../../rbs/ast";
import { named } from "../../../rbs/types";
import type { Expr } from "../../../ruby/ast";
import { statementsOf } from "../../../ruby/shapes";
import type { Application } from "../application";
import { nodesIn, parseFile } from "../config/syntax";
import { mappingOf } from "../devise";
import { generatedModule, Members, mixIn } from "../members";
import { nameIn, Router, UNKNOWN } from "./router";

const ROUTES_FILE = "config/routes.rb";
export const ROUTE_FILES = [ROUTES_FILE, "config/routes/*.rb", "config/routes/*/*.rb"];

const PLAIN_NAME = /^[_a-z]\w*$/i;

export const PATH_HELPERS = "::GeneratedPathHelpers";
export const URL_HELPERS = "::GeneratedUrlHelpers";
/** What the collection calls the value of `Rails.application.routes.url_helpers`. */
const ALL_HELPERS = "::ActionDispatch::Routing::RouteSet::RouteSet_AnonymousModule";

/** Mailers have only the `_url` helpers. The modules stand in the file of the first class that includes them. */
export function addRouteHelpers(
  app: Application,
  controllers: readonly ModuleModel[],
  mailers: readonly ModuleModel[],
): void {
  const source = app.files.find(({ name }) => name === ROUTES_FILE);
  if (!source) return;
  const includers = [...controllers, ...explicitIncluders(app, "instance")];
  const extenders = explicitIncluders(app, "singleton");
  const home = includers[0] ?? mailers[0] ?? extenders[0];
  const names = home ? new RouteReader(app).read(source) : [];
  if (!home || names.length === 0) return;
  for (const [module, suffix, users] of [
    [PATH_HELPERS, "path", includers],
    [URL_HELPERS, "url", [...includers, ...mailers]],
  ] as const) {
    const members = new Members(app, generatedModule(app, module, home.site));
    for (const name of names) members.add({ "%": "(*untyped) -> ::String" }, `${name}_${suffix}`);
    for (const user of users) if (!app.inherits(user, module)) mixIn(app, user, "include", named(module));
    for (const user of extenders) mixIn(app, user, "extend", named(module));
    if (app.declares(ALL_HELPERS))
      mixIn(app, generatedModule(app, ALL_HELPERS, home.site), "extend", named(module));
  }
}

/** With `include Rails.application.routes.url_helpers`. */
function explicitIncluders({ project }: Application, wanted: Side): ModuleModel[] {
  const includesHelpers = (node: Expr): boolean =>
    node.kind === "call" &&
    node.name === "include" &&
    node.args.some((each) => each.kind === "call" && each.name === "url_helpers");
  return project.bodies.flatMap(({ owner, side, code }) =>
    owner && side === wanted && statementsOf(code).some(includesHelpers)
      ? (project.moduleOf(owner) ?? [])
      : [],
  );
}

/** Runs the routes with the collector's evaluator, so loops, constants and conditions work as in a class body. */
class RouteReader {
  private readonly router: Router;
  private readonly handlers = new Map<string, Handler>();
  private readonly concerns = new Map<string, StaticValue | undefined>();
  private readonly drawing = new Set<ProjectFile>();

  constructor(private readonly app: Application) {
    const router = (this.router = new Router(app.config));
    const on = (
      names: string,
      run: (args: string[], options: Options, block: () => void, call: MacroCall) => void,
    ): void => {
      for (const name of names.split(" ")) {
        this.handlers.set(name, (call) => {
          const { positional, options } = splitOptions(call);
          run(namesOf(positional), options, () => runBlock(call.block, [], call), call);
          return DYNAMIC;
        });
      }
    };
    on("scope", (_, options, block) => router.scope(options, block));
    on("namespace", ([path], options, block) => router.namespace(path, options, block));
    on("shallow", (_, __, block) => router.shallow(block));
    for (const level of ["collection", "member", "new", "nested"] as const)
      on(level, (_, __, block) => router.on(level, block));
    on("resources resource", (names, options, block, call) => {
      for (const name of names) {
        router.resources(name, call.name === "resource", options, () => {
          block();
          this.runConcerns(namesOf([options.get("concerns") ?? { kind: "nil" }]), call, []);
        });
      }
    });
    on("get post put patch delete options match", (paths, options) => {
      // In `get "up" => "health#show"` the path is a key.
      const keys = options.hash.entries.flatMap(([key]) => (key.kind === "string" ? [key] : []));
      for (const path of paths.length > 0 ? paths : namesOf(keys.slice(0, 1))) router.match(path, options);
    });
    on("devise_for", (names, options) => {
      for (const written of names) {
        const { name, routes } = mappingOf(app, written, options, router.prefix);
        if (PLAIN_NAME.test(name)) app.deviseMappings.add(name);
        for (const route of routes) router.names.add(route);
      }
    });
    on("root", (_, options) => router.root(options));
    on("mount", (_, options, __, call) => this.mount(options, call));
    on("direct", ([name = UNKNOWN]) => void router.names.add(name));
    on("resolve redirect", () => undefined);
    on("concern", ([name = UNKNOWN], _, __, call) => void this.concerns.set(name, call.block));
    on("concerns", (names, options, _, call) => this.runConcerns(names, call, [options.hash]));
    on("draw", ([name], _, __, { context }) => {
      const source = app.files.find((file) => file.name === `config/routes/${name}.rb`);
      if (source) this.run(source, context, (body) => [body]);
    });
    on("with_options", (_, options, __, call) => {
      const { block } = call;
      const sharedOptions = options.hash.entries;
      if (block?.kind === "proc")
        runBlock({ ...block, context: derive(block.context, { sharedOptions }) }, [], call);
    });
  }

  read(source: ProjectFile): string[] {
    const drawn = (body: Expr): Expr[] =>
      nodesIn(body).flatMap((node) =>
        node.kind === "call" &&
        node.receiver &&
        /^(?:draw|append|prepend)$/.test(node.name) &&
        node.block?.kind === "block"
          ? [node.block.body]
          : [],
      );
    this.app.assembly.replay(parseFile(source).file, (context) => {
      const none = new Map<string, Handler>();
      const macros = { ...context.run.macros, ofFile: this.handlers, ofReplay: none, ofLibraries: none };
      this.run(source, derive(context, { run: { ...context.run, dry: false, macros } }), drawn);
    });
    return [...this.router.names].filter((name) => PLAIN_NAME.test(name));
  }

  private run(source: ProjectFile, outer: Context, partsOf: (body: Expr) => Expr[]): void {
    if (this.drawing.has(source)) return;
    this.drawing.add(source);
    const { file, body } = parseFile(source, this.app.project);
    // `constraints`, and other gems' blocks such as `authenticate`, leave the names inside them as they are.
    for (const node of nodesIn(body)) {
      if (
        node.kind === "call" &&
        !node.receiver &&
        node.block &&
        !this.handlers.has(node.name) &&
        !/^(?:lambda|proc)$/.test(node.name)
      )
        this.handlers.set(node.name, (call) => runBlock(call.block, [], call));
    }
    const context = derive(outer, {
      file,
      frame: newActivation(),
      definee: undefined,
      collected: "variables",
    });
    for (const part of body ? partsOf(body) : []) context.run.visit(part, context);
    this.drawing.delete(source);
  }

  private runConcerns(names: readonly string[], call: MacroCall, args: readonly StaticValue[]): void {
    for (const name of names)
      runBlock(this.concerns.get(name), args.length > 0 ? args : [{ kind: "hash", entries: [] }], call);
  }

  /** An engine is named after its namespace, unless it says otherwise. Any other application has no name. */
  private mount({ hash }: Options, { args: [first] }: MacroCall): void {
    const options = new Options({
      kind: "hash",
      entries: hash.entries.filter(([key]) => key.kind === "symbol"),
    });
    const mounted = first?.kind === "hash" ? first.entries[0]?.[0] : first;
    const path = mounted?.kind === "module" ? (mounted.owner?.path ?? "") : "";
    const engine = /^(?:::)?(.+)::Engine$/.exec(path)?.[1];
    const name = engine && this.app.config.inflector.underscore(engine).replaceAll("/", "_");
    if (name ?? options.get("as")) this.router.match("/", options, name);
  }
}

function namesOf(values: readonly StaticValue[]): string[] {
  return joinedElements(values).flatMap((value) => nameIn(value) ?? []);
}

function runBlock(
  block: StaticValue | undefined,
  args: readonly StaticValue[],
  { context }: MacroCall,
): StaticValue {
  return block?.kind === "proc" ? callProc(block, args, context) : DYNAMIC;
}
