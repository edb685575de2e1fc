// The patient and recording fields. In EDF+ each is a row of subfields: `X` when unknown, `_` for a space.
import type { Info, InfoInit, NoticeOptions, Subject } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import { toAscii } from "./encode.js";
import { decodeLongDate, EARLY_DATE, encodeLongDate, type StartFields } from "./start.js";

const SEXES = ["X", "M", "F"];
/** MNE adds these to the patient field as `key=value`. */
const MEASURES = ["hand", "weight", "height"] as const;

const known = (subfield: string | undefined): string | undefined => (subfield === "X" ? undefined : subfield);
const subfield = (text: string | null | undefined): string =>
  toAscii(text?.replace(/\s/g, " ") ?? "")
    .trim()
    .replace(/\s/g, "_") || "X";

export function decodePatient(text: string, { onNotice }: NoticeOptions): Subject | null {
  const [code, sex, birthday, name, ...more] = text.split(/ +/);
  // Plain EDF has free text here.
  if (name === undefined || !SEXES.includes(sex.toUpperCase())) return known(text) ? { hisId: text } : null;
  if (known(birthday) && !decodeLongDate(birthday)) {
    const message = `The birthday ${quote(birthday)} is no date, and was left out.`;
    onNotice?.({ code: "date-ignored", message, place: { field: "patient" } });
  }
  const parts = known(name)?.split("_") ?? [];
  const splits = parts.length === 2 || parts.length === 3;
  const measures = MEASURES.map((key) => [
    key,
    Number(more.find((item) => item.startsWith(`${key}=`))?.slice(key.length + 1)) || undefined,
  ]);
  const entries = Object.entries({
    hisId: known(code),
    sex: SEXES.indexOf(sex.toUpperCase()) || undefined,
    birthday: decodeLongDate(birthday) ?? undefined,
    firstName: splits ? parts[0] : undefined,
    middleName: parts.length === 3 ? parts[1] : undefined,
    lastName: splits ? parts.at(-1) : known(name),
    ...Object.fromEntries(measures),
  }).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : null;
}

export function encodePatient(subject: Subject | null): string {
  const { hisId, sex = 0, birthday, firstName, middleName, lastName } = subject ?? {};
  const name = [firstName, middleName, lastName].filter(Boolean).join("_");
  const measures = MEASURES.flatMap((key) =>
    subject?.[key] ? `${key}=${Number(subject[key].toPrecision(6))}` : [],
  );
  // The code and the name are cut short so that all four subfields fit the 80 characters.
  const fields = [
    subfield(hisId).slice(0, 32),
    SEXES[sex] ?? "X",
    birthday ? encodeLongDate(birthday) : "X",
    subfield(name).slice(0, 33),
  ];
  return appendWhileFits(fields, measures);
}

export function decodeRecording(
  text: string,
): Pick<InfoInit, "projName" | "experimenter" | "device" | "description"> {
  const [word, , study, technician, equipment, ...more] = text.replace(EARLY_DATE, "").split(/ +/);
  if (word.toLowerCase() !== "startdate") return { description: text || null };
  const [projName, experimenter, model] = [study, technician, equipment].map(known);
  return { projName, experimenter, device: model ? { model } : null, description: more.join(" ") || null };
}

export function encodeRecording({ longDate, earlyDate }: StartFields, info: Info | null): string {
  const fields = [subfield(info?.projName).slice(0, 16), subfield(info?.experimenter).slice(0, 16)];
  const head = ["Startdate", longDate, ...fields].join(" ");
  const tail = earlyDate ? ` ${earlyDate}` : "";
  return appendWhileFits(
    [head, subfield(info?.device?.model).slice(0, 79 - head.length - tail.length) + tail],
    info?.description?.split(/\s+/).map(toAscii) ?? [],
  );
}

function appendWhileFits(fields: readonly string[], more: readonly string[]): string {
  let text = fields.join(" ");
  for (const word of more) {
    if (text.length + 1 + word.length > 80) break;
    text += ` ${word}`;
  }
  return text;
}
