// Installs the dependencies when they are missing, then builds. npm runs it after an install, also one from
// a git URL, and `npm start` begins with it. So does `npm test`, with --assemble: tests run on the sources, and
// need only the WebAssembly built. It is JavaScript, as it runs before any compiler is there.
// @ts-check
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
// A global install passes these on, and they would send the workspace's own install to the global folder.
const { npm_config_global, npm_config_prefix, npm_config_location, ...env } = process.env;

/**
 * Runs npm, and shows its output only when it fails.
 * @param {string} activity
 * @param {string[]} args
 * @returns {void}
 */
function npm(activity, args) {
  console.error(`${activity}…`);
  const { status, stdout, stderr } = spawnSync("npm", args, {
    cwd: root,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    shell: process.platform === "win32",
  });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}

if (!existsSync(new URL("../../node_modules/nx/package.json", import.meta.url))) {
  npm("Installing", ["ci", "--ignore-scripts", "--include=dev", "--global=false"]);
}
npm("Building", ["run", process.argv.includes("--assemble") ? "assemble" : "build", "--global=false"]);
