// Makes projects outside the checkout, and installs the packages into them as a user would.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { ROOT, readManifest } from "../workspace/packages.js";

/** Without what npm and nx tell the scripts that they run, which would lead back to this checkout. */
const CLEAN_ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig)$)|NX_|VITEST|NODE_ENV$|INIT_CWD$)/.test(name),
  ),
);

/** Runs a program in a folder and returns what it printed. A failure's message holds that too. */
export async function execute(
  cwd: string,
  program: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Promise<{ stdout: string; stderr: string }> {
  const path = process.env.PATH?.split(":")
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(":");
  try {
    const options = {
      cwd,
      env: { ...CLEAN_ENVIRONMENT, PATH: path, NO_COLOR: "1", ...env },
      maxBuffer: 2 ** 28,
    };
    return await promisify(execFile)(program, args, options);
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

/** As `execute`, for standard output alone. */
export async function sh(...args: Parameters<typeof execute>): Promise<string> {
  return (await execute(...args)).stdout;
}

/** Makes a git repository of one commit from the checkout's files as they are now. */
export async function copyCheckout(folder: string): Promise<void> {
  const files = (
    await sh(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])
  ).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    cpSync(join(ROOT, file), join(folder, file));
  }
  await sh(folder, "git", ["init", "--quiet", "--initial-branch=main"]);
  await sh(folder, "git", ["config", "user.name", "test"]);
  await sh(folder, "git", ["config", "user.email", "test@example.invalid"]);
  await commitAll(folder, "Start");
}

export async function commitAll(folder: string, message: string): Promise<void> {
  await sh(folder, "git", ["add", "--all"]);
  await sh(folder, "git", ["commit", "--quiet", "--message", message]);
}

/** Packs built packages, given by their folders, and returns the tarballs' paths. */
export async function pack(destination: string, ...folders: string[]): Promise<string[]> {
  mkdirSync(destination, { recursive: true });
  const paths: string[] = [];
  for (const folder of folders) {
    const printed = await sh(folder, "npm", [
      "pack",
      "--ignore-scripts",
      "--silent",
      "--pack-destination",
      destination,
    ]);
    paths.push(join(destination, printed.trim().split("\n").at(-1) ?? ""));
  }
  return paths;
}

/** Makes an empty project, and installs into it. */
export async function install(
  folder: string,
  specs: readonly string[],
  env?: NodeJS.ProcessEnv,
): Promise<void> {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await sh(folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...specs], env);
}

export const COMPILER_FLAGS = "--strict --module nodenext --target es2023 --types node".split(" ");

/** The compiler that a consumer would have, at the workspace's versions. */
export function compilerSpecs(): string[] {
  const { devDependencies = {} } = readManifest(ROOT);
  return ["typescript", "@types/node"].map((name) => `${name}@${devDependencies[name]}`);
}

/** Compiles a program under strict checks, the packages' own declarations included, and runs it. */
export async function compileAndRun(folder: string, source: string): Promise<string> {
  writeFileSync(join(folder, "consumer.ts"), source);
  await sh(folder, "npx", ["tsc", ...COMPILER_FLAGS, "consumer.ts"]);
  return (await sh(folder, process.execPath, ["consumer.js"])).trim();
}
