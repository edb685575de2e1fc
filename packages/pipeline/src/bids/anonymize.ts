import {
  type AnnotationInit,
  dateToSeconds,
  type Info,
  type JsonObject,
  type NoticeOptions,
  type Raw,
  secondsToDate,
} from "@epochal/core-spec";
import { counted, isJsonObject, unlessInvalid } from "@epochal/core-spec/plugin";

const DAY = 86_400;
const DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d.*)?$/;
/** Of what formats keep for themselves, the parts that the data cannot be used without. Any other may name a person. */
const NEEDED: Readonly<Record<string, string>> = {
  fif: "maxshield",
  brainvision: "references",
  eyetracking: "screen",
};

function neededOf({ foreign }: Info): JsonObject {
  const parts = Object.entries(NEEDED).flatMap(([format, key]) => {
    const own = foreign[format];
    return isJsonObject(own) && own[key] !== undefined ? [[format, { [key]: own[key] }]] : [];
  });
  return Object.fromEntries(parts);
}

function reportNames({ info: { subject }, annotations }: Raw, { onNotice }: NoticeOptions): void {
  const names = [subject?.firstName, subject?.lastName, subject?.hisId].flatMap((name) =>
    name && name.length > 2 ? name.toLowerCase() : [],
  );
  if (names.length === 0) return;
  const count = annotations.items.filter(({ description, extras }) => {
    const text = [description, ...Object.values(extras)].join(" ").toLowerCase();
    return names.some((name) => text.includes(name));
  }).length;
  const message = `The participant's name or code is still in the text of ${counted(count, "annotation")}.`;
  if (count > 0) onNotice?.({ code: "personal-text", message, facts: { count } });
}

/** Without the fields that tell of people and places. Its dates are so many days earlier, or else gone. */
export function anonymized(raw: Raw, daysBack: number | undefined, options: NoticeOptions): Raw {
  const { info } = raw;
  const shifted = (date: string | null): string | null =>
    date === null || daysBack === undefined ? null : secondsToDate(dateToSeconds(date).sub(daysBack * DAY));
  const { type, model } = info.device ?? {};
  const bare = info.with({
    measDate: shifted(info.measDate),
    subject: null,
    experimenter: null,
    description: null,
    projId: null,
    projName: null,
    utcOffset: null,
    device: type || model ? { ...(type && { type }), ...(model && { model }) } : null,
    foreign: neededOf(info),
    unknownFields: {},
  });
  const redated = raw.annotations.map((item): AnnotationInit => {
    const extras = Object.entries(item.extras).map(([key, value]) => [
      key,
      typeof value === "string" && DATE.test(value) ? unlessInvalid(() => shifted(value)) : value,
    ]);
    return { ...item, extras: Object.fromEntries(extras), unknownFields: {} };
  });
  reportNames(raw, options);
  const annotations = redated.with({ origTime: null, offset: null, unknownFields: {} });
  return raw.with({ info: bare, annotations });
}
