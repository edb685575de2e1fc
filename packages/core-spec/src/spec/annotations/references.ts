import { Annotation } from "./annotation.js";

/** A copy in which each `_ref` extra has passed through `change`, or the annotation itself if none changed. */
export function mapReferences(item: Annotation, change: (id: string) => string | null): Annotation {
  let { extras } = item;
  for (const key in extras) {
    const id = extras[key];
    if (typeof id === "string" && key.endsWith("_ref") && change(id) !== id) {
      extras = { ...extras, [key]: change(id) };
    }
  }
  return extras === item.extras ? item : new Annotation({ ...item, extras });
}

/**
 * Makes ids unique across sets that are being joined. An id that an earlier set has gets the suffix `~n`,
 * for the set's position from 1, and the references in its own set follow it.
 */
export function separateIds(sets: readonly (readonly Annotation[])[]): {
  items: Annotation[];
  renamed: number;
} {
  const used = new Set<string>();
  for (const set of sets) for (const { id } of set) if (id !== null) used.add(id);
  const earlier = new Set<string>();
  let renamed = 0;
  const items = sets.flatMap((set, position) => {
    const names = new Map<string, string>();
    for (const { id } of set) {
      if (id === null) continue;
      if (earlier.has(id)) {
        let name = id;
        while (used.has(name)) name += `~${position + 1}`;
        used.add(name);
        names.set(id, name);
      }
      earlier.add(id);
    }
    renamed += names.size;
    if (names.size === 0) return set;
    const rename = (id: string): string => names.get(id) ?? id;
    return set.map((item) =>
      mapReferences(
        item.id !== null && names.has(item.id) ? new Annotation({ ...item, id: rename(item.id) }) : item,
        rename,
      ),
    );
  });
  return { items, renamed };
}
