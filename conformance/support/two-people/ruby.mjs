/**
 * The Ruby of the game: one class a file and one member a line, so that it can be read back after whatever git does.
 * A class is `{ path, space, name, parent, compact, members }`, and a member `{ name, params, body }`.
 */
export const IGNORED = "lib/parser.rb";
/** An attribute has this for a body. */
export const ATTRIBUTE = "attr";

export const ownerOf = ({ space, name }) => (space ? `${space}::${name}` : name);
export const keyOf = (owner, name) => (name.startsWith("self.") ? owner + name.slice(4) : `${owner}#${name}`);
export const nameOf = (param) => /\w+/.exec(param)[0];
export const positionalsOf = ({ params }) => params.filter((param) => !param.includes(":")).map(nameOf);
export const slotsOf = ({ params, body }) => [
  ...params.map(nameOf),
  ...(/yield/.test(body) ? ["&"] : []),
  ">",
];
export const isRuby = (path) => path.endsWith(".rb") && path !== IGNORED;

/** The first of each kind stands: that is how a person settles a conflict, or a class that git left in two files. */
export function classesIn(files) {
  const classes = new Map();
  for (const [path, text] of Object.entries(files).filter(([path]) => isRuby(path))) {
    const [, prefix, name, parent] = /class (?:(\w+)::)?(\w+)(?: < (\S+))?/.exec(text);
    const space = prefix ?? /module (\w+)/.exec(text)?.[1];
    const found = { path, space, name, parent, compact: Boolean(prefix), members: [] };
    if (!classes.has(ownerOf(found))) classes.set(ownerOf(found), found);
    const { members } = classes.get(ownerOf(found));
    for (const line of text.matchAll(/attr_reader :(\w+)|def ([\w.]+)\((.*?)\); (.*); end/g)) {
      const [, attribute, name = attribute, params, body = ATTRIBUTE] = line;
      if (!members.some((member) => member.name === name))
        members.push({ name, params: params ? params.split(", ") : [], body });
    }
  }
  return [...classes.values()];
}

export function filesOf(classes) {
  const textOf = ({ space, name, parent, compact, members }) => {
    const lines = members.map(({ name, params, body }) =>
      body === ATTRIBUTE ? `  attr_reader :${name}` : `  def ${name}(${params.join(", ")}); ${body}; end`,
    );
    const header = `class ${compact ? ownerOf({ space, name }) : name}${parent ? ` < ${parent}` : ""}`;
    const inner = `${header}\n${lines.join("\n\n")}\nend\n`;
    const outer = space && !compact ? `module ${space}\n${inner.replace(/^(?=.)/gm, "  ")}end\n` : inner;
    return (inner.includes("Logger") ? 'require "logger"\n\n' : "") + outer;
  };
  return Object.fromEntries(classes.map((each) => [each.path, textOf(each)]));
}

/** `owners` has the classes by their full names, and `members` the members by keys such as `Shop::Cart#put`. */
export function rubyIn(files) {
  const owners = new Map(classesIn(files).map((each) => [ownerOf(each), each]));
  const members = [...owners].flatMap(([owner, { path, members }]) =>
    members.map((member) => [keyOf(owner, member.name), { ...member, owner, path }]),
  );
  return { owners, members: new Map(members) };
}
