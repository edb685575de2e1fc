import type { Annotations, Notice } from "@epochal/core-spec";
import { quoteList } from "@epochal/core-spec/plugin";
import type { WrittenRows } from "../rows/write.js";

/** What `mne.read_annotations` makes of the fields beyond its own, in CSV and TXT alike. */
export function mneLosses({ items }: Annotations, { columns, extras }: WrittenRows): Notice[] {
  const notices: Notice[] = [];
  // pandas gives a column one type, and with a gap in it that type is text.
  const retyped = [...extras].filter(([key, name]) => {
    const types = new Set(items.map((item) => typeof item.extras[key]));
    if (types.has("number") || types.has("boolean")) return types.size > 1;
    return columns.get(name)?.every((cell) => cell !== "" && !Number.isNaN(Number(cell)));
  });
  if (retyped.length > 0) {
    const message = `MNE will give other types to the extras ${quoteList(retyped.map(([key]) => key))}, as it takes one type for a whole column.`;
    notices.push({ code: "changed-for-mne", message });
  }
  const asExtras = ["hed", "id", "locked"].filter((name) => columns.has(name));
  if (asExtras.length > 0) {
    notices.push({
      code: "changed-for-mne",
      message: `MNE will see ${quoteList(asExtras)} only as extras.`,
    });
  }
  return notices;
}
