// Fields of the info, the subject and the device that are one tag each.
import type { NoticeOptions } from "@epochal/core-spec";
import { TAG, TYPE } from "../tags/codes.js";
import { dateOfJulianDay, julianDayOfDate } from "../tags/dates.js";
import { floatTag, holdsNumbers, intTag, optionalNumber } from "../tags/numbers.js";
import { optionalText, textTag } from "../tags/text.js";
import { type Block, type Tag, tagOf } from "../tags/tree.js";

type Form = "text" | "integer" | "float" | "day";
export type FieldTable = Readonly<Record<string, readonly [kind: number, form: Form]>>;

export const INFO_FIELDS: FieldTable = {
  experimenter: [TAG.experimenter, "text"],
  description: [TAG.comment, "text"],
  projId: [TAG.projectId, "integer"],
  projName: [TAG.projectName, "text"],
  utcOffset: [TAG.utcOffset, "text"],
  lowpass: [TAG.lowpass, "float"],
  highpass: [TAG.highpass, "float"],
  lineFreq: [TAG.lineFreq, "float"],
};

export const SUBJECT_FIELDS: FieldTable = {
  id: [TAG.subjectId, "integer"],
  hisId: [TAG.hisId, "text"],
  lastName: [TAG.lastName, "text"],
  firstName: [TAG.firstName, "text"],
  middleName: [TAG.middleName, "text"],
  birthday: [TAG.birthday, "day"],
  sex: [TAG.sex, "integer"],
  hand: [TAG.hand, "integer"],
  weight: [TAG.weight, "float"],
  height: [TAG.height, "float"],
};

export const DEVICE_FIELDS: FieldTable = {
  type: [TAG.deviceType, "text"],
  model: [TAG.deviceModel, "text"],
  serial: [TAG.deviceSerial, "text"],
  site: [TAG.deviceSite, "text"],
};

/** Whether a tag is one of a table's fields, in the expected form. Any other passes through unread. */
export function isField(table: FieldTable, tag: Tag): boolean {
  const form = Object.values(table).find(([kind]) => kind === tag.kind)?.[1];
  return form !== undefined && (form === "text" ? tag.type === TYPE.text : holdsNumbers(tag));
}

export function decodeFields(table: FieldTable, parent: Block, { onNotice }: NoticeOptions): object {
  const entries = Object.entries(table).flatMap(([field, [kind, form]]) => {
    const tag = tagOf(parent, kind);
    if (!tag || !isField(table, tag)) return [];
    const value = form === "text" ? optionalText(tag) : optionalNumber(tag);
    if (value === undefined) return [];
    if (form !== "day") return [[field, value]];
    const date = dateOfJulianDay(value as number);
    if (date !== null) return [[field, date]];
    const message = `The ${field} was left out, as day ${value} is no date.`;
    onNotice?.({ code: "date-ignored", message, place: { byte: tag.at } });
    return [];
  });
  return Object.fromEntries(entries);
}

export function encodeFields(table: FieldTable, values: object): Tag[] {
  return Object.entries(table).flatMap(([field, [kind, form]]) => {
    const value: unknown = Reflect.get(values, field);
    if (value === undefined || value === null || value === "") return [];
    if (form === "text") return textTag(kind, String(value));
    if (form === "day") return intTag(kind, julianDayOfDate(String(value)), TYPE.julianDay);
    return (form === "integer" ? intTag : floatTag)(kind, Number(value));
  });
}
