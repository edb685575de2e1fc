/** Node, Deno and Bun show an object by the method of this name. */
const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

/**
 * An object that `console.log` shows in a line. Bundlers keep any class that has a computed key, used or not, so
 * the key stands in this small one alone.
 */
export abstract class Printable {
  /** What it holds, in a few words. */
  abstract toString(): string;

  /** @hidden */
  [INSPECT](): string {
    return `<${this}>`;
  }
}
