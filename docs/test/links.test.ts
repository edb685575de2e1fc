import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../tools/workspace/packages.js";
import { pages } from "./pages.js";

const prose = (text) => text.replace(/^```.*?^```$/gms, "");
const anchorsOf = (file) =>
  [...prose(readFileSync(join(ROOT, file), "utf8")).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

const linksOf = ({ path, text }) =>
  [...prose(text).matchAll(/(?:\]\(|src=")(?!https?:)([^)"\s]+)/g)].map(([, target]) => {
    const [name, anchor] = target.split("#");
    return { target, file: name ? join(dirname(path), name) : path, anchor };
  });

const deadLinksOf = (page) =>
  linksOf(page)
    .filter(
      ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
    )
    .map(({ target }) => target);

test.each(pages)("the links in $path lead somewhere", (page) => {
  expect(deadLinksOf(page)).toEqual([]);
});

test("a link is dead when its file, its picture or its heading is missing", () => {
  const text = '[a](gone.md) [b](../README.md#gone) [c](../README.md#limits) <img src="gone.png">';
  expect(deadLinksOf({ path: "docs/x.md", text })).toEqual(["gone.md", "../README.md#gone", "gone.png"]);
});

test("the manual's first page lists every other page", () => {
  const listed = linksOf(pages.find(({ path }) => path === "docs/README.md")).map(({ file }) => file);
  const others = pages.map(({ path }) => path).filter((path) => /^docs\/(?!README)/.test(path));
  expect(others.filter((path) => !listed.includes(path))).toEqual([]);
});
