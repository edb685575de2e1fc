// An nx plugin that gives `test` and `lint` targets to each package, and to tools/, examples/ and docs/.
// It is JavaScript, as nx loads it without a compiler.
// @ts-check
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { SUITES, TEST_FOLDERS } from "./suites.js";

/** @typedef {import("nx/src/config/workspace-json-project-json.js").ProjectConfiguration} Project */

const OTHER_FOLDERS = ["tools", "examples", "docs"];
/** What the user of a package depends on: all but its tests and prose. */
const SOURCES = ["*.{json,ts}", "{src,assembly,scripts,schemas,proto,conformance}/**/*"];
const OTHER_SUITE = new RegExp(`\\.(${SUITES.join("|")})\\.test\\.ts$`);

/**
 * The inputs outside a package that its unit tests use. Tests may use any sibling, whether or not package.json
 * lists it, so this reads them for names of packages and for relative paths.
 * @param {string} root The package's folder.
 * @param {string[]} files Its unit tests and their helpers.
 * @param {(path: string) => string | undefined} read
 * @returns {string[]}
 */
function borrowedInputs(root, files, read) {
  /** @type {(text: string) => string[]} */
  const named = (text) => [...text.matchAll(/"@epochal\/([\w-]+)/g)].map(([, name]) => `packages/${name}`);
  const packages = new Set([root]);
  const globs = new Set();
  for (const file of files) {
    const text = read(file) ?? "";
    for (const folder of named(text)) if (read(`${folder}/package.json`)) packages.add(folder);
    for (const [, path] of text.matchAll(/["`](\.\.\/[^"`$]*)/g)) {
      const [top, name] = posix.join(posix.dirname(file), path).split("/");
      const folder = top === "packages" && name ? `packages/${name}` : top;
      if (folder === root) continue;
      globs.add(folder.startsWith(".") ? "**/*" : posix.extname(folder) ? folder : `${folder}/**/*`);
      // Code outside the packages may use any of them.
      packages.add(folder === top ? "packages/*" : folder);
    }
  }
  // A set's iterator also visits what is added on the way, so this follows dependencies to their end.
  for (const folder of packages) {
    const { dependencies, peerDependencies } = JSON.parse(read(`${folder}/package.json`) ?? "{}");
    for (const other of named(JSON.stringify({ ...dependencies, ...peerDependencies }))) packages.add(other);
    if (folder !== root) for (const glob of SOURCES) globs.add(`${folder}/${glob}`);
  }
  return [...globs].sort().map((glob) => `{workspaceRoot}/${glob}`);
}

/**
 * @param {string} root
 * @param {readonly string[]} files
 * @param {(path: string) => string | undefined} read
 * @returns {Project}
 */
function project(root, files, read) {
  const isPackage = root.startsWith("packages/");
  const unit = files.filter((file) => file.startsWith(`${root}/`) && !OTHER_SUITE.test(file));
  const tested = unit.filter((file) => file.includes("/test/"));
  const lint = {
    command: isPackage
      ? `biome ci ${root} && tsx tools/workspace/check-imports.ts ${posix.basename(root)}`
      : `biome ci ${root}${root === "tools" ? " *.json *.js *.ts" : ""}`,
    inputs: ["default", "linting", ...(root === "tools" ? ["{workspaceRoot}/*.{json,js,ts}"] : [])],
    cache: true,
  };
  const test = {
    command: `vitest run --project unit --maxWorkers=100% ${root}/`,
    inputs: [
      "default",
      "testing",
      ...(isPackage ? borrowedInputs(root, tested, read) : ["{workspaceRoot}/**/*"]),
    ],
    cache: true,
    parallelism: false,
  };
  const hasTests = tested.some((file) => file.endsWith(".test.ts"));
  return { root, ...(!isPackage && { name: root }), targets: { lint, ...(hasTests && { test }) } };
}

/** @type {import("nx/src/project-graph/plugins/public-api.js").CreateNodes} */
export const createNodes = [
  `{packages/*/package.json,${TEST_FOLDERS}/*.ts}`,
  (files, _, { workspaceRoot }) => {
    /** @type {(path: string) => string | undefined} */
    const read = (path) =>
      files.includes(path) ? readFileSync(join(workspaceRoot, path), "utf8") : undefined;
    const packages = files.filter((file) => /^packages\/[^/]+\/package\.json$/.test(file)).map(posix.dirname);
    return [...packages, ...OTHER_FOLDERS].map((root) => [
      files.find((file) => file.startsWith(`${root}/`)) ?? root,
      { projects: { [root]: project(root, files, read) } },
    ]);
  },
];
