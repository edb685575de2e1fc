import { readdirSync } from "node:fs";
import { join } from "node:path";
import { readPage } from "../../tools/release/manual.js";
import { filesUnder, ROOT, workspacePackages } from "../../tools/workspace/packages.js";

const inFolder = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => join(folder, name));
const examples = readdirSync(join(ROOT, "examples"), { withFileTypes: true }).filter((x) => x.isDirectory());

/** Every page of the manual, and every README. */
export const pages = [
  ...inFolder("."),
  ...filesUnder(join(ROOT, "docs"))
    .filter((path) => path.endsWith(".md") && !path.startsWith("api/"))
    .map((path) => `docs/${path}`),
  ...workspacePackages().flatMap(({ name }) => inFolder(`packages/${name}`)),
  ...examples.flatMap(({ name }) => inFolder(`examples/${name}`)),
].map((path) => readPage(ROOT, path));
