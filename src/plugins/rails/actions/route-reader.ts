/** Runs the routes with the collector's evaluator, so loops, constants and conditions work as in a class body. */
import { type Context, derive, newActivation, siteAt } from "../../../collect/context";
import { unknownMethod } from "../../../collect/definitions";
import { callProc } from "../../../collect/evaluate/blocks";
import { callProjectMethod } from "../../../collect/evaluate/project-methods";
import { type Handler, type MacroCall, Options, splitOptions } from "../../../collect/macros/invocation";
import {
  DYNAMIC,
  hashValue,
  HOLE,
  joinedElements,
  moduleValue,
  NIL_VALUE,
  type StaticValue,
} from "../../../collect/static-values";
import { OBJECT } from "../../../model/names";
import type { ProjectFile } from "../../../options";
import type { DefNode, Expr } from "../../../ruby/ast";
import type { Application } from "../application";
import { APPLICATION_FILE } from "../config/settings";
import { nodesIn, parseFile } from "../config/syntax";
import { mappingOf } from "../devise";
import { withOptions } from "../support/with-options";
import { mountedApplication } from "./mounts";
import { isHelperName, nameIn, Router } from "./router";

export interface Routes {
  names: string[];
  /** The methods that lead to the routes of mounted engines. */
  proxies: string[];
}

export function readRoutes(app: Application, source: ProjectFile): Routes {
  return new RouteReader(app).read(source);
}

class RouteReader {
  private readonly router: Router;
  private readonly proxies = new Set<string>();
  private readonly handlers = new Map<string, Handler>([["with_options", withOptions]]);
  /** Each takes the options of the call that uses it. */
  private readonly concerns = new Map<string, (options: StaticValue, call: MacroCall) => void>();
  private readonly drawing = new Set<ProjectFile>();

  constructor(private readonly app: Application) {
    const router = (this.router = new Router(app.config));
    const on = (
      names: string,
      run: (args: string[], options: Options, block: () => void, call: MacroCall) => void,
    ): void => {
      for (const name of names.split(" ")) {
        this.handlers.set(name, (call) => {
          // `Rails.root` is no route.
          if (call.context.owner?.path !== OBJECT) return undefined;
          const { positional, options } = splitOptions(call);
          run(namesOf(positional), options, () => runBlock(call.block, [], call), call);
          return DYNAMIC;
        });
      }
    };
    on("scope with_default_scope", (_, options, block) => router.scope(options, block));
    on("namespace", ([name = HOLE], options, block) => router.namespace(name, options, block));
    on("shallow", (_, __, block) => router.shallow(block));
    for (const level of ["collection", "member", "new", "nested"] as const)
      on(level, (_, __, block) => router.on(level, block));
    on("resources resource", (names, options, block, call) => {
      for (const name of names) {
        router.resources(name, call.name === "resource", options, () => {
          block();
          this.runConcerns(namesOf([options.get("concerns") ?? NIL_VALUE]), hashValue([]), call);
        });
      }
    });
    on("get post put patch delete options connect match", (paths, options) => {
      // In `get "up" => "health#show"` the path is a key.
      const keys = options.hash.entries.flatMap(([key]) => (key.kind === "string" ? [key] : []));
      for (const path of paths.length > 0 ? paths : namesOf(keys.slice(0, 1))) router.match(path, options);
    });
    on("devise_for", (names, options) => {
      for (const written of names) {
        const { name, routes } = mappingOf(app, written, options, router.prefix);
        if (isHelperName(name)) app.deviseMappings.add(name);
        for (const route of routes) router.names.add(route);
      }
    });
    on("root", (_, options) => router.root(options));
    on("mount", (_, options, __, call) => this.mount(options, call));
    on("direct", ([name = HOLE]) => void router.names.add(name));
    on("resolve redirect", () => undefined);
    on("concern", ([name = HOLE], _, __, { args: [, callable], block }) => {
      this.concerns.set(name, (options, call) =>
        callable
          ? runBlock(callable, [moduleValue(call.context), options], call)
          : runBlock(block, [options], call),
      );
    });
    on("concerns", (names, options, _, call) => this.runConcerns(names, options.hash, call));
    on("draw", ([name], _, __, { context }) => {
      const source = app.files.find((file) => file.name === `config/routes/${name}.rb`);
      if (source) this.run(source, context);
    });
  }

  read(source: ProjectFile): Routes {
    this.app.assembly.replay(parseFile(source).file, (context) => {
      const none = new Map<string, Handler>();
      const macros = { ...context.run.macros, ofFile: this.handlers, ofReplay: none, ofLibraries: none };
      this.run(source, derive(context, { run: { ...context.run, dry: false, macros } }));
    });
    return {
      names: [...this.router.names].filter(isHelperName),
      proxies: [...this.proxies].filter(isHelperName),
    };
  }

  private run(source: ProjectFile, outer: Context): void {
    if (this.drawing.has(source)) return;
    this.drawing.add(source);
    const { file, body } = parseFile(source, this.app.project);
    const context = derive(outer, {
      file,
      frame: newActivation(),
      definee: undefined,
      collected: "variables",
    });
    const nodes = nodesIn(body);
    for (const node of nodes) if (node.kind === "def") this.define(node, context);
    // `constraints`, and other gems' blocks such as `authenticate`, leave the names inside them as they are.
    for (const node of nodes) {
      if (
        node.kind === "call" &&
        !node.receiver &&
        node.block &&
        !this.handlers.has(node.name) &&
        !/^(?:lambda|proc)$/.test(node.name)
      )
        this.handlers.set(node.name, (call) => runBlock(call.block, [], call));
    }
    if (body) context.run.visit(body, context);
    for (const block of nodes.flatMap((node) => this.drawnBy(node) ?? []))
      this.router.atTop(() => context.run.visit(block, context));
    this.drawing.delete(source);
  }

  /** The body of `routes.draw do`. What an application adds to an engine's routes gives it no helpers. */
  private drawnBy(node: Expr): Expr | undefined {
    if (node.kind !== "call" || !node.receiver || node.block?.kind !== "block") return undefined;
    if (!/^(?:draw|append|prepend)$/.test(node.name)) return undefined;
    const isForeign =
      nodesIn(node.receiver).some((each) => each.kind === "constant" && each.path.endsWith("Engine")) &&
      this.app.files.some(({ name }) => name === APPLICATION_FILE);
    return isForeign ? undefined : node.block.body;
  }

  private define({ name, receiver, parameters, body, at }: DefNode, context: Context): void {
    if (receiver || this.handlers.has(name)) return;
    const fact = { ...unknownMethod(siteAt(context, at), name), parameters, body };
    this.handlers.set(name, (call) => callProjectMethod({ fact, holder: OBJECT }, call));
  }

  private runConcerns(names: readonly string[], options: StaticValue, call: MacroCall): void {
    for (const name of names) this.concerns.get(name)?.(options, call);
  }

  /** In `mount Shop::Engine => "/shop"` the application is a key. */
  private mount({ hash: { entries } }: Options, { args: [first] }: MacroCall): void {
    const options = new Options({ kind: "hash", entries: entries.filter(([key]) => key.kind === "symbol") });
    const { name, isEngine } = mountedApplication(
      this.app,
      first?.kind === "hash" ? entries.find(([key]) => key.kind !== "symbol")?.[0] : first,
    );
    const route = (name ?? options.get("as")) ? this.router.match("/", options, name) : undefined;
    if (isEngine && route !== undefined) this.proxies.add(route);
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
