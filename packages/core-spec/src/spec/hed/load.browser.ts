const PACKAGE = "hed-validator";

/** Left to an import map. A bundler must not follow the name, as the package is optional and very large. */
export function importValidator(): Promise<unknown> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ [PACKAGE].join());
}
