import {
  type AnnotationsHeader,
  type AnnotationsHeaderInit,
  EpochalError,
  type JsonObject,
  Rational,
  SPEC_VERSION,
} from "@epochal/core-spec";
import { isJsonObject, quote, toDate, withPlace } from "@epochal/core-spec/plugin";
import { encodeFields } from "./percent.js";

/** The name of the column of exact values. A file with nowhere else for its settings adds them after a colon. */
export const EXACT_COLUMN = "epochal";

/** What one of our files says about all of its rows, beyond the format's usual fields. */
export interface Settings extends AnnotationsHeaderInit {
  /** Null says that dates in the file only stand for seconds from 1970. */
  readonly origTime?: string | null;
  readonly offset?: Rational;
  /** What a cell without a value stands for among the extras. */
  readonly missing?: "null" | "absent";
  /** The column that holds the descriptions. */
  readonly label?: string;
  /** Text has `%XX` escapes. */
  readonly escaped?: boolean;
  /** The HED column holds whole strings, to which a sidecar adds nothing. */
  readonly assembled?: boolean;
  /** A bar separates the names in the `channel` column. That holds for any table with a column of ours. */
  readonly splitChannels?: boolean;
}

export function settingsOf(header: AnnotationsHeader): Settings {
  const { origTime, offset, hedVersion, hedDefinitions, spec, unknownFields } = header;
  return {
    ...(origTime !== null && { origTime }),
    ...(offset !== null && (origTime === null || offset.sign !== 0) && { offset }),
    ...(hedVersion !== null && { hedVersion }),
    hedDefinitions,
    ...(spec !== SPEC_VERSION && { spec }),
    ...(Object.keys(unknownFields).length > 0 && { unknownFields }),
  };
}

/** Empty when there is nothing to say. */
export function encodeSettings(settings: Settings): string {
  const fields: [string, string | null | undefined | false][] = [
    ["spec", settings.spec],
    ["orig_time", settings.origTime === null ? "none" : settings.origTime],
    ["offset", settings.offset?.toString()],
    ["hed_version", settings.hedVersion],
    ...(settings.hedDefinitions ?? []).map((text): [string, string] => ["hed_definition", text]),
    ["missing", settings.missing],
    ["label", settings.label],
    ["escaped", settings.escaped && "true"],
    ["assembled", settings.assembled && "true"],
    ["split_channels", settings.splitChannels && "true"],
    ["fields", settings.unknownFields && JSON.stringify(settings.unknownFields)],
  ];
  return encodeFields(fields.filter((field): field is [string, string] => typeof field[1] === "string"));
}

export function decodeSettings(text: string): Settings {
  const fields = new URLSearchParams(text);
  const field = <Value>(key: string, read: (value: string) => Value): Value | undefined => {
    const value = fields.get(key);
    return value === null ? undefined : withPlace({ field: `${EXACT_COLUMN}, ${key}` }, () => read(value));
  };
  return {
    spec: field("spec", checkSpec),
    origTime: field("orig_time", (value) => (value === "none" ? null : toDate(value))),
    offset: field("offset", Rational.from),
    hedVersion: field("hed_version", String),
    hedDefinitions: fields.getAll("hed_definition"),
    missing: field("missing", (value) => (value === "null" ? "null" : "absent")),
    label: field("label", String),
    escaped: fields.get("escaped") === "true",
    assembled: fields.get("assembled") === "true",
    unknownFields: field("fields", parseObject),
  };
}

function checkSpec(spec: string): string {
  if (/^\d+\.\d+$/.test(spec) && spec.split(".")[0] === SPEC_VERSION.split(".")[0]) return spec;
  const reason = `The file follows version ${quote(spec)} of the specification, and this reader knows ${SPEC_VERSION}.`;
  throw new EpochalError("unsupported-version", reason);
}

export function parseObject(text: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    const why = (cause as Error).message.replace(/\s+/g, " ");
    throw new EpochalError("bad-json", `This is not valid JSON: ${why}.`, { cause });
  }
  if (isJsonObject(value)) return value;
  throw new EpochalError("bad-json", "This must be a JSON object.");
}
