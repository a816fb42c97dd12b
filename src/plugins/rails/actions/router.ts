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
  displayOf,
  elementsOf,
  HOLE,
  type Pair,
  type StaticValue,
  stringValue,
  symbolValue,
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

/** A name that cannot be worked out has a `HOLE`, and so has every name that is made from it. */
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

const TOP: RouteScope = { shallowDepth: 0 };
const NO_OPTIONS = new Options({ kind: "hash", entries: [] });
const CANONICAL = new Set(["index", "create", "new", "show", "update", "destroy"]);
const PLACES = ["collection", "member", "new"] as const;

type Block = (() => void) | undefined;

export function nameIn(value: StaticValue | undefined): string | undefined {
  return !value || truthOf(value) === false ? undefined : displayOf(value);
}

export function isHelperName(name: string): boolean {
  return /^[_a-z]\w*$/i.test(name) && !name.includes(HOLE);
}

/** Rails puts the underscore in even where a part is empty, so `as: nil` within `admin` gives `admin__posts`. */
function extended(outer: string | undefined, inner: StaticValue | undefined): string | undefined {
  if (!inner) return outer;
  return outer === undefined ? nameIn(inner) : `${outer}_${displayOf(inner)}`;
}

/** An option that is nil counts as not given. */
function given(options: Options, key: string): StaticValue | undefined {
  const value = options.get(key);
  return value && truthOf(value) !== false ? value : undefined;
}

function limitsActions(options: Options): boolean {
  return !!(given(options, "only") ?? given(options, "except"));
}

function joined(...words: (string | undefined)[]): string {
  return words.filter(Boolean).join("_");
}

export class Router {
  readonly names = new Set<string>();
  private current = TOP;

  constructor(private readonly config: Config) {}

  /** What the names of routes start with here. */
  get prefix(): string | undefined {
    return this.current.as;
  }

  /** Each `routes.draw` starts afresh, wherever it stands. */
  atTop(block: Block): void {
    this.within({}, block, TOP);
  }

  scope(options: Options, block: Block): void {
    const outer = this.current;
    const as = options.get("as");
    const implied = outer.level === "nested" ? undefined : as;
    const prefix = given(options, "shallow_prefix") ?? implied ?? options.get("shallow_prefix");
    this.within(
      {
        as: extended(outer.as, as),
        shallowPrefix: extended(outer.shallowPrefix, prefix),
        shallow: options.flag("shallow", outer.shallow),
        actions: limitsActions(options) ? options : outer.actions,
      },
      block,
    );
  }

  namespace(name: string, options: Options, block: Block): void {
    const as = options.get("as") ?? stringValue(name);
    const defaults = ["as", "shallow_prefix"].map((key): Pair => [symbolValue(key), as]);
    const entries = [...options.hash.entries, ...defaults];
    this.nestedIfInResource(() => this.scope(new Options({ kind: "hash", entries }), block));
  }

  shallow(block: Block): void {
    this.within({ shallow: true }, block);
  }

  resources(written: string, isSingleton: boolean, options: Options, block: Block): void {
    const name = nameIn(options.get("as")) ?? written;
    const member = isSingleton ? name : this.config.inflector.singularize(name);
    const collection = !isSingleton && member === name ? `${name}_index` : name;
    const define = (): void => {
      const outer = this.current;
      const shallow = options.get("shallow")?.kind === "false" ? false : outer.shallow;
      const actions = limitsActions(options) ? options : (outer.actions ?? NO_OPTIONS);
      const inner: Partial<RouteScope> = {
        level: isSingleton ? "resource" : "resources",
        resource: { collection, member, isSingleton },
        shallow,
        shallowDepth: outer.shallowDepth + Number(shallow === true),
        shallowPrefix: extended(outer.shallowPrefix, options.get("shallow_prefix")),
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
    this.within(
      { level, as: level === "nested" ? extended(prefix, stringValue(resource?.member)) : prefix },
      block,
    );
  }

  /** `get`, `match` and their like, for one path or action. Gives the route's name. */
  match(path: string, options: Options, byDefault?: string): string | undefined {
    const { level } = this.current;
    const place =
      PLACES.find((each) => each === options.text("on")) ??
      (level === "resources" ? "nested" : level === "resource" ? "member" : undefined);
    const as = options.get("as");
    if (as && truthOf(as) === false) return undefined;
    let name: string | undefined;
    const add = (): void => {
      name = this.add(nameIn(as) ?? byDefault, /^[\w\-/]+$/.test(path) ? path : undefined);
    };
    if (place) this.on(place, add);
    else add();
    return name;
  }

  root(options: Options): void {
    this.within(this.current.level === "resources" ? { level: "root" } : {}, () =>
      this.match("/", options, "root"),
    );
  }

  private standardRoutes(options: Options, isSingleton: boolean): void {
    const listed = (key: string): (string | undefined)[] | undefined => {
      const value = given(options, key);
      return value && elementsOf(value).map(textOf);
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

  private add(as: string | undefined, action: string | undefined): string | undefined {
    const { level, resource, as: outer } = this.current;
    if (resource && as === undefined && action === undefined) return undefined;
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
    const name = (level && spellings[level]) ?? joined(outer, member, word);
    this.names.add(name);
    return name;
  }

  private nestedIfInResource(block: () => void): void {
    if (this.current.level === "resources" || this.current.level === "resource") this.on("nested", block);
    else block();
  }

  private within(changes: Partial<RouteScope>, block: Block, base = this.current): void {
    const outer = this.current;
    this.current = { ...base, ...changes };
    try {
      block?.();
    } finally {
      this.current = outer;
    }
  }
}
