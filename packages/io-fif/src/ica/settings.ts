// MNE keeps a decomposition's small facts as text: `name:JSON;name:JSON`.
import type { ICA, Json, JsonObject } from "@epochal/core-spec";
import { isJsonObject } from "@epochal/core-spec/plugin";
import { jsonOf, jsonTag } from "../tags/json.js";
import { decodeLatin1, encodeLatin1 } from "../tags/text.js";
import type { Tag } from "../tags/tree.js";

/** The labels that MNE and MNE-ICALabel name otherwise. */
const MNE_LABELS = new Map([
  ["eye", "eog"],
  ["heart", "ecg"],
  ["single_channel", "ch_noise"],
]);

export function settingsTag(kind: number, settings: JsonObject): Tag {
  const entries = Object.entries(settings).map(
    ([name, value]) => `${name}:${JSON.stringify(value).replaceAll(";", "\\u003b")}`,
  );
  return jsonTag(kind, entries.join(";"));
}

export function settingsOf(tag: Tag | undefined): JsonObject {
  if (!tag?.bytes.length) return {};
  const entries = decodeLatin1(tag.bytes)
    .split(";")
    .map((entry) => {
      const colon = entry.indexOf(":");
      return [entry.slice(0, colon), jsonOf({ ...tag, bytes: encodeLatin1(entry.slice(colon + 1)) })];
    });
  return Object.fromEntries(entries);
}

/** The components of each label. */
export function encodeLabels({ components }: ICA): JsonObject {
  const labels = new Set(components.flatMap(({ label }) => label ?? []));
  return Object.fromEntries(
    [...labels].map((label) => [
      MNE_LABELS.get(label) ?? label,
      [...components.keys()].filter((i) => components[i].label === label),
    ]),
  );
}

/** A component's first label. MNE also lists components by channel, as under `eog/0/VEOG`. */
export function labelOf(labels: Json | undefined, component: number): string | null {
  const lists = isJsonObject(labels) ? Object.entries(labels) : [];
  const name = lists.find(([, list]) => Array.isArray(list) && list.includes(component))?.[0].split("/")[0];
  return [...MNE_LABELS].find(([, theirs]) => theirs === name)?.[0] ?? name ?? null;
}
