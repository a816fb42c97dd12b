/**
 * The names that Rails's router gives to routes. Paths and controllers play no part in them.
 *
 *     namespace :admin do
 *       resources :posts, only: :show do        admin_post
 *         get :preview, on: :member             preview_admin_post
 *       end
 *     end
 */
import { Options } from "../../../collect/macros/invocation";
import {
  elementsOf,
  joinedElements,
  type StaticValue,
  textOf,
  truthOf,
} from "../../../collect/static-values";
import type { Config } from "../config/settings";

type Level = "resources" | "resource" | "nested" | "collection" | "member" | "new" | "root";

interface Resource {
  collection: string;
  member: string;
  isSingleton: boolean;
}

/** A name that cannot be worked out is `UNKNOWN`, and so is every name that is made from it. */
interface RouteScope {
  level?: Level;
  as?: string;
  shallowPrefix?: string;
  shallow?: boolean;
  resource?: Resource;
  /** How many of the resources around it are shallow. */
  shallowDepth: number;
  /** The `only` and `except` of a `scope`. */
  actions?: Options;
}

export const UNKNOWN = "\0";
const NO_OPTIONS = new Options({ kind: "hash", entries: [] });
const CANONICAL = new Set(["index", "create", "new", "show", "update", "destroy"]);
const PLACES = ["collection", "member", "new"] as const;

type Block = (() => void) | undefined;

export function nameIn(value: StaticValue | undefined): string | undefined {
  return !value || truthOf(value) === false ? undefined : (textOf(value) ?? UNKNOWN);
}

function joined(...words: (string | undefined)[]): string {
  return words.filter(Boolean).join("_");
}

export class Router {
  readonly names = new Set<string>();
  private current: RouteScope = { shallowDepth: 0 };

  constructor(private readonly config: Config) {}

  /** What the names of routes start with here. */
  get prefix(): string | undefined {
    return this.current.as;
  }

  scope(options: Options, block: Block, as = nameIn(options.get("as")), shallowPrefix?: string): void {
    const outer = this.current;
    const prefix =
      nameIn(options.get("shallow_prefix")) ?? shallowPrefix ?? (outer.level === "nested" ? undefined : as);
    this.within(
      {
        as: joined(outer.as, as),
        shallowPrefix: joined(outer.shallowPrefix, prefix),
        shallow: options.flag("shallow", outer.shallow),
        actions: (options.get("only") ?? options.get("except")) ? options : outer.actions,
      },
      block,
    );
  }

  namespace(path: string | undefined, options: Options, block: Block): void {
    const as = options.get("as") ? nameIn(options.get("as")) : path;
    this.nestedIfInResource(() => this.scope(options, block, as, as));
  }

  shallow(block: Block): void {
    this.within({ shallow: true }, block);
  }

  resources(written: string, isSingleton: boolean, options: Options, block: Block): void {
    const name = nameIn(options.get("as")) ?? written;
    const member = isSingleton ? name : this.config.inflector.singularize(name);
    const collection = !isSingleton && member === name ? `${name}_index` : name;
    const define = (): void => {
      const { shallow, shallowDepth, shallowPrefix, actions: inherited } = this.current;
      const actions = (options.get("only") ?? options.get("except")) ? options : (inherited ?? NO_OPTIONS);
      const inner: Partial<RouteScope> = {
        level: isSingleton ? "resource" : "resources",
        resource: { collection, member, isSingleton },
        shallowDepth: shallowDepth + Number(shallow === true),
        shallowPrefix: joined(shallowPrefix, nameIn(options.get("shallow_prefix"))),
      };
      this.within(inner, () => {
        block?.();
        this.standardRoutes(actions, isSingleton);
      });
    };
    this.within({ shallow: options.flag("shallow", false) || this.current.shallow }, () =>
      this.nestedIfInResource(define),
    );
  }

  on(level: "collection" | "member" | "new" | "nested", block: Block): void {
    const { as, resource, shallow, shallowDepth, shallowPrefix } = this.current;
    const isShallow =
      shallow && !resource?.isSingleton && (level === "member" || (level === "nested" && shallowDepth > 0));
    const prefix = isShallow ? shallowPrefix : as;
    this.within({ level, as: level === "nested" ? joined(prefix, resource?.member) : prefix }, block);
  }

  /** `get`, `match` and their like, for one path or action. */
  match(path: string, options: Options, byDefault?: string): void {
    const { level } = this.current;
    const place =
      PLACES.find((each) => each === options.text("on")) ??
      (level === "resources" ? "nested" : level === "resource" ? "member" : undefined);
    const given = options.get("as");
    if (given && truthOf(given) === false) return;
    const add = (): void =>
      this.add(
        given ? nameIn(given) : byDefault,
        /^[\w\-/]+$/.test(path) || path === UNKNOWN ? path : undefined,
      );
    if (place) this.on(place, add);
    else add();
  }

  root(options: Options): void {
    this.within(this.current.level === "resources" ? { level: "root" } : {}, () =>
      this.match("/", options, "root"),
    );
  }

  private standardRoutes(options: Options, isSingleton: boolean): void {
    const listed = (key: string): (string | undefined)[] | undefined => {
      const value = options.get(key);
      return value && joinedElements(elementsOf(value)).map(textOf);
    };
    const [only, except] = [listed("only"), listed("except")];
    const byDefault = (action: string): boolean =>
      !this.config.apiOnly || (action !== "new" && action !== "edit");
    const actions = {
      collection: ["index", "create"],
      new: ["new"],
      member: ["edit", "show", "update", "destroy"],
    };
    for (const place of PLACES) {
      for (const action of actions[place]) {
        const isDrawn = (only?.includes(action) ?? byDefault(action)) && !except?.includes(action);
        if (isDrawn && !(isSingleton && action === "index"))
          this.on(place, () => this.add(undefined, action));
      }
    }
  }

  private add(as: string | undefined, action: string | undefined): void {
    const { level, resource, as: outer } = this.current;
    if (resource && as === undefined && action === undefined) return;
    const isCanonical = CANONICAL.has(action ?? "") && PLACES.some((place) => place === level);
    const word = (as ?? (isCanonical ? "" : (action ?? ""))).replace(/^\/+|\/+$/g, "").replace(/\/+|-/g, "_");
    const { collection, member } = resource ?? {};
    const spellings: Partial<Record<Level, string>> = {
      nested: joined(outer, word),
      collection: joined(word, outer, collection),
      new: joined(word, "new", outer, member),
      member: joined(word, outer, member),
      root: joined(outer, collection, word),
    };
    this.names.add((level && spellings[level]) ?? joined(outer, member, word));
  }

  private nestedIfInResource(block: () => void): void {
    if (this.current.level === "resources" || this.current.level === "resource") this.on("nested", block);
    else block();
  }

  private within(changes: Partial<RouteScope>, block: Block): void {
    const outer = this.current;
    this.current = { ...outer, ...changes };
    try {
      block?.();
    } finally {
      this.current = outer;
    }
  }
}
