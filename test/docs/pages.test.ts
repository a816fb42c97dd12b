import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/cli";
import { readDoc } from "../support/markdown";

const pages = readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`);

function anchorsOf(page) {
  return [...readDoc(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

test.each(["README.md", "CHANGELOG.md", ...pages])("the links of %s lead somewhere", (page) => {
  const links = [
    ...readDoc(page)
      .replace(/^ *```.*?```$|`[^`\n]*`/gms, "")
      .matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
  ];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  expect(pages.filter((page) => !readDoc("README.md").includes(`](${page})`))).toEqual([]);
});

test("the page of diagnostics has every code, with its severity, and no other", () => {
  const built = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
    .filter((name) => /^diagnostics\/|^plugins\/.*messages/.test(name))
    .flatMap((name) =>
      [...readDoc(`src/${name}`).matchAll(/\b(error|warning|note)\(\s*"([\w-]+)"/g)].map(
        ([, severity, code]) => `${code} ${severity}`,
      ),
    );
  const listed = [...readDoc("docs/diagnostics.md").matchAll(/^\| `([\w-]+)` +\| (\w+)/gm)].map(
    ([, code, severity]) => `${code} ${severity}`,
  );
  expect(listed.sort()).toEqual([...new Set(built)].sort());
});
