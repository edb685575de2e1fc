import { existsSync } from "node:fs";
import { createRequire, register } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { EpochalError, type FormatPlugin } from "@epochal/core-spec";

function isPlugin(value: unknown): value is FormatPlugin {
  const { name, extensions, sniff, read } = (value ?? {}) as Partial<FormatPlugin>;
  return (
    typeof name === "string" &&
    Array.isArray(extensions) &&
    typeof sniff === "function" &&
    typeof read === "function"
  );
}

/** A path, or a package as the working folder sees it. One that only `import` can find is left to that. */
function locate(specifier: string): string {
  try {
    const require = createRequire(join(process.cwd(), "index.js"));
    return pathToFileURL(require.resolve(existsSync(specifier) ? resolve(specifier) : specifier)).href;
  } catch {
    return /^[./]|\.[cm]?js$/.test(specifier) ? pathToFileURL(specifier).href : specifier;
  }
}

/** A plugin with no core-spec installed beside it gets the command's own, which may be a subpath of `epochal`. */
const LEND_PACKAGES = `
  export async function resolve(specifier, context, next) {
    if (!specifier.startsWith("@epochal/")) return next(specifier, context);
    const ours = { ...context, parentURL: ${JSON.stringify(import.meta.url)} };
    return next(specifier, context)
      .catch(() => next(specifier, ours))
      .catch(() => next(specifier.slice(1), ours));
  }`;

async function loadPlugin(file: string): Promise<FormatPlugin[]> {
  const module = await import(locate(file)).catch((cause) => {
    throw new EpochalError(
      "bad-plugin",
      `The plugin did not load: ${String(cause.message).replace(/ imported from .*|\n.*/s, "")}`,
      { file, cause },
    );
  });
  const plugins = [...new Set(Object.values(module).flat().filter(isPlugin))];
  if (plugins.length > 0) return plugins;
  throw new EpochalError(
    "bad-plugin",
    "It exports no format: an object with name, extensions, sniff and read.",
    { file },
  );
}

/** The formats that these files or packages export. */
export async function loadPlugins(specifiers: readonly string[]): Promise<FormatPlugin[]> {
  if (specifiers.length > 0) register(`data:text/javascript,${encodeURIComponent(LEND_PACKAGES)}`);
  return (await Promise.all(specifiers.map(loadPlugin))).flat();
}
