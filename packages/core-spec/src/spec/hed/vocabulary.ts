import { type HedGroup, type HedNode, parseHed } from "./syntax.js";
import type { ValidatorSchemas } from "./validator.js";

/** A tag in its long form and in lower case, so that an ancestor's path starts its descendants'. */
export interface Tag {
  readonly prefix: string;
  readonly path: string;
}

const RESERVED = /^(?:[a-z]+:)?(?:[^/]+\/)*?(def|def-expand|definition)\/([^/]+)(?:\/(.*))?$/i;

/** The parts of a `Def/`, `Def-expand/` or `Definition/` tag in any form, with kind and name in lower case. */
export function definitionTag(node: HedNode): { kind: string; name: string; value: string } | null {
  const isShortOrLong =
    typeof node === "string" && /^(?:[a-z]+:)?(?:property\/)?(?:organizational-property\/)?def/i.test(node);
  const [, kind, name, value = ""] = (isShortOrLong && RESERVED.exec(node)) || [];
  return kind ? { kind: kind.toLowerCase(), name: name.toLowerCase(), value } : null;
}

/** The tags of some schemas, and what a set's definitions stand for. */
export class Vocabulary {
  readonly #schemas: ValidatorSchemas["schemas"];
  readonly #definitions = new Map<string, HedGroup>();

  constructor({ schemas }: ValidatorSchemas, definitions: readonly string[]) {
    this.#schemas = schemas;
    for (const group of definitions.flatMap(parseHed)) {
      if (typeof group === "string") continue;
      const name = group.map(definitionTag).find((tag) => tag?.kind === "definition")?.name;
      if (name) this.#definitions.set(name, group.find((node) => typeof node !== "string") ?? []);
    }
  }

  get prefixes(): string[] {
    return [...this.#schemas.keys()];
  }

  get definitionNames(): string[] {
    return [...this.#definitions.keys()];
  }

  /** A tag in any form, or null when its first term is not in the schema. */
  resolve(text: string): Tag | null {
    const [, prefix = "", first, rest] = /^(?:([A-Za-z]+):)?([^/]*)(.*)$/s.exec(text) as RegExpExecArray;
    const entry = this.#schemas.get(prefix)?.entries.tags.getEntry(first.trim().toLowerCase());
    return entry ? { prefix, path: (entry.longName + rest).toLowerCase() } : null;
  }

  /** Whether a node is the tag `term`, in any form and with any value. */
  isTerm(node: HedNode, term: string): boolean {
    const tag = typeof node === "string" ? this.resolve(node) : null;
    const path = tag && this.resolve(tag.prefix ? `${tag.prefix}:${term}` : term)?.path;
    return Boolean(path) && `${tag?.path}/`.startsWith(`${path}/`);
  }

  /** The tags that a `Def/` tag stands for, with its value in place of `#`. Null for any other node. */
  expand(node: HedNode): HedGroup | null {
    const tag = definitionTag(node);
    const contents = tag?.kind === "def" && this.#definitions.get(tag.name);
    const fill = (group: HedGroup): HedGroup =>
      group.map((item) =>
        typeof item === "string" ? item.replace("#", () => tag?.value ?? "") : fill(item),
      );
    return contents ? fill(contents) : null;
  }
}
