import { unlessInvalid } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { quote } from "../../diagnostics/phrases.js";
import { toDate } from "../../spec/time/dates.js";
import { isJsonObject } from "../../spec/values/json.js";

const DATE_FIELDS = ["orig_time", "meas_date"];
/** The fields that hold a document of their own. */
const PARTS = ["info", "annotations"];
const HAS_ZONE = /\d\d:\d\d.*(?:z|[+-][\d:]+)\s*$/i;

/** A document with each ISO 8601 date in the specification's form. Any other text is left to validation. */
export function withNormalDates(document: unknown, file: string, options: NoticeOptions, path = ""): unknown {
  if (!isJsonObject(document)) return document;
  const normal: Record<string, unknown> = { ...document };
  for (const name of DATE_FIELDS) {
    const given = document[name];
    const date = typeof given === "string" && unlessInvalid(() => toDate(given));
    if (!date) continue;
    normal[name] = date;
    if (HAS_ZONE.test(given)) continue;
    const message = `${quote(given)} has no time zone, and was read as UTC.`;
    options.onNotice?.({ code: "zone-assumed", message, place: { file, field: `${path}/${name}` } });
  }
  for (const name of PARTS)
    if (name in document) normal[name] = withNormalDates(document[name], file, options, `${path}/${name}`);
  return normal;
}
