import {
  type ChannelInit,
  type ChannelType,
  type Compensation,
  type DigPoint,
  Info,
  type JsonObject,
  type NoticeOptions,
  type Projection,
  Rational,
  type Subject,
  secondsToDate,
  type Transform,
} from "@epochal/core-spec";
import { evidentFraction, quoteList, toDate } from "@epochal/core-spec/plugin";
import type { ExactReader } from "../exact.js";
import { Field } from "../h5io/field.js";
import { entriesToJson } from "../h5io/item-json.js";
import { type Item, isKind } from "../h5io/items.js";
import {
  CHANNEL_INTEGERS,
  INFO_TEXTS,
  INFO_TRANSFORMS,
  SUBJECT_TEXTS,
  underOurNames,
  usualChannels,
} from "../vocabulary.js";

const INFO_NUMBERS = {
  highpass: "highpass",
  lowpass: "lowpass",
  line_freq: "lineFreq",
  proj_id: "projId",
  custom_ref_applied: "customRefApplied",
} as const;
const CHANNEL_NUMBERS = { ...CHANNEL_INTEGERS, cal: "cal", range: "range" } as const;
const SUBJECT_NUMBERS = { id: "id", sex: "sex", hand: "hand", weight: "weight", height: "height" } as const;
const DEVICE_TEXTS = { type: "type", model: "model", serial: "serial", site: "site" } as const;
const MODELLED = new Set([
  ...Object.keys({ ...INFO_NUMBERS, ...INFO_TEXTS, ...INFO_TRANSFORMS }),
  ...[
    "sfreq",
    "nchan",
    "ch_names",
    "chs",
    "bads",
    "meas_date",
    "subject_info",
    "device_info",
    "dig",
    "projs",
    "comps",
  ],
]);
/** The seconds and microseconds that stand for no date. */
const NO_DATE = [0, 2 ** 31 - 1];

/** A list of dicts. Channels and points may also be packed into one dict of columns. */
function records(field: Field | undefined): Field[] {
  if (!field || !isKind(field.item, "dict")) return field?.list() ?? [];
  const columns = [...field.entries().keys()].map((key) => [key, field.get(key).list()] as const);
  return (columns[0]?.[1] ?? []).map((_, row) => {
    const entries = new Map<string, Item>();
    for (const column of columns) entries.set(column[0], column[1][row]?.item ?? null);
    return new Field({ kind: "dict", entries }, `${field.path}.${row}`);
  });
}

function decodeChannel(channel: Field): ChannelInit {
  return Object.assign(
    underOurNames(CHANNEL_NUMBERS, (key) => channel.find(key)?.number()),
    { name: channel.get("ch_name").text(), loc: channel.find("loc")?.numbers() },
  );
}

function decodePoint(point: Field): DigPoint {
  const [x, y, z, extra] = Array.from(point.get("r").numbers());
  if (z === undefined || extra !== undefined) throw point.get("r").invalid("three numbers");
  const [kind, ident] = ["kind", "ident"].map((key) => point.get(key).number());
  return { kind, ident, position: [x, y, z], coordFrame: point.find("coord_frame")?.number() ?? 0 };
}

function sizedMatrix(field: Field, columns: number, rows?: number): Transform["matrix"] {
  const values = field.matrix();
  if (values.some((row) => row.length !== columns) || values.length !== (rows ?? values.length))
    throw field.invalid(`a matrix of ${rows ?? "n"} x ${columns} numbers`);
  return values;
}

function decodeTransform(transform: Field | undefined): Transform | undefined {
  if (!transform) return undefined;
  return {
    from: transform.get("from").number(),
    to: transform.get("to").number(),
    matrix: sizedMatrix(transform.get("trans"), 4, 4),
  };
}

function decodeProjection(projection: Field): Projection {
  const data = projection.get("data");
  const chNames = data.get("col_names").texts();
  return {
    description: projection.find("desc")?.text() ?? "",
    kind: projection.get("kind").number(),
    active: Boolean(projection.find("active")?.number()),
    explainedVariance: projection.find("explained_var")?.number() ?? null,
    chNames,
    vectors: sizedMatrix(data.get("data"), chNames.length),
  };
}

function decodeCompensation(comp: Field): Compensation {
  const data = comp.get("data");
  const [rowNames, colNames] = ["row_names", "col_names"].map((key) => data.get(key).texts());
  return {
    ctfKind: comp.get("ctfkind").number(),
    kind: comp.get("kind").number(),
    saveCalibrated: Boolean(comp.find("save_calibrated")?.number()),
    rowNames,
    colNames,
    matrix: sizedMatrix(data.get("data"), colNames.length, rowNames.length),
  };
}

/** The text of a date, or undefined with a notice when it is not one. A bad date never keeps a file shut. */
function tolerantDate(
  field: Field | undefined,
  fromNumbers: (parts: number[]) => string | undefined,
  { onNotice }: NoticeOptions,
): string | undefined {
  if (!field) return undefined;
  try {
    const text = isKind(field.item, "text") ? field.text() : fromNumbers(Array.from(field.numbers()));
    return text && toDate(text);
  } catch {
    onNotice?.({
      code: "date-ignored",
      message: "This is not a valid date, and is left out.",
      place: { field: field.path },
    });
    return undefined;
  }
}

function decodeSubject(subject: Field, options: NoticeOptions): Subject {
  // Before MNE 1.8, a birthday was (year, month, day).
  const spell = (parts: number[]): string =>
    parts.map((part, i) => String(part).padStart(i ? 2 : 4, "0")).join("-");
  const birthday = tolerantDate(subject.find("birthday"), spell, options)?.slice(0, "1980-05-17".length);
  return {
    ...underOurNames(SUBJECT_TEXTS, (key) => subject.find(key)?.text()),
    ...underOurNames(SUBJECT_NUMBERS, (key) => subject.find(key)?.number()),
    ...(birthday && { birthday }),
  };
}

function decodeMeasDate(
  field: Field | undefined,
  exact: ExactReader,
  options: NoticeOptions,
): string | undefined {
  // Before MNE 0.20, it was (seconds, microseconds).
  const spell = ([seconds, micro]: number[]): string | undefined =>
    seconds === NO_DATE[0] && micro === NO_DATE[1]
      ? undefined
      : secondsToDate(Rational.of(micro, 1e6).add(seconds));
  const usual = field && isKind(field.item, "text") ? field.text() : null;
  return exact.use("meas_date", usual, toDate) ?? tolerantDate(field, spell, options);
}

/** What the file has beyond the model. An empty value is no loss, as writing puts it back. */
function unmodelled(info: Field): JsonObject {
  const entries = [...info.entries()].filter(
    ([key, item]) => !MODELLED.has(key) && item !== null && !(Array.isArray(item) && item.length === 0),
  );
  return entries.length > 0 ? { hdf5: entriesToJson(new Map(entries)) } : {};
}

export function decodeInfo(info: Field, exact: ExactReader, options: NoticeOptions): Info {
  const channels = records(info.get("chs")).map(decodeChannel);
  const names = channels.map(({ name }) => name);
  const bads = info.find("bads")?.texts() ?? [];
  const strays = bads.filter((name) => !names.includes(name));
  if (strays.length > 0)
    options.onNotice?.({
      code: "unknown-channel",
      facts: { channels: [...strays] },
      message: `These bad channels are not in the data: ${quoteList(strays)}.`,
    });
  const sfreq = info.get("sfreq").number();
  const [subject, device] = [info.find("subject_info"), info.find("device_info")];
  const usual = new Info({
    ...underOurNames(INFO_NUMBERS, (key) => info.find(key)?.number()),
    ...underOurNames(INFO_TEXTS, (key) => info.find(key)?.text()),
    ...underOurNames(INFO_TRANSFORMS, (key) => decodeTransform(info.find(key))),
    sfreq: exact.use("sfreq", sfreq, (text: string) => Rational.from(text)) ?? evidentFraction(sfreq),
    channels,
    bads: bads.filter((name) => !strays.includes(name)),
    measDate: decodeMeasDate(info.find("meas_date"), exact, options),
    subject: subject && decodeSubject(subject, options),
    device: device && underOurNames(DEVICE_TEXTS, (key) => device.find(key)?.text()),
    dig: records(info.find("dig")).map(decodePoint),
    projs: records(info.find("projs")).map(decodeProjection),
    comps: records(info.find("comps")).map(decodeCompensation),
    foreign: { ...exact.use("foreign", names, (others: JsonObject) => others), ...unmodelled(info) },
  });
  const withUnits = (pairs: [ChannelType, string][]): Info =>
    usual.with({
      channels: usual.channels.map((channel, i) => ({
        ...channel,
        type: pairs[i][0],
        unit: String(pairs[i][1]),
      })),
    });
  return exact.use("channels", usualChannels(usual.channels), withUnits) ?? usual;
}
