import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/host.ts";

const DOCS = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

/** Without its code blocks, where `#` starts no heading. */
function prose(page: string) {
  return readFileSync(join(ROOT, page), "utf8").replace(/^```[^]*?^```/gm, "");
}

function linksIn(page: string) {
  const text = prose(page).replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\((?!https?:)([^)]*)\)/g)].map(([, target]) => target);
}

/** As GitHub makes them. */
function anchorsIn(page: string) {
  return [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = link.split("#");
  const target = path === "" ? page : join(dirname(page), path);
  return existsSync(join(ROOT, target)) && (anchor === undefined || anchorsIn(target).includes(anchor));
}

test.each(["README.md", ...DOCS])("every link in %s leads to a file, and to its heading", (page) => {
  expect(linksIn(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test("the README links to every page", () => {
  const linked = linksIn("README.md");
  expect(DOCS.filter((page) => !linked.includes(page))).toEqual([]);
});
