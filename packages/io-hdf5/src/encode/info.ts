import {
  type Channel,
  type Compensation,
  type DigPoint,
  dateToSeconds,
  type Info,
  type Matrix,
  type NoticeOptions,
  type Projection,
  Rational,
  type Subject,
  secondsToDate,
  type Transform,
} from "@epochal/core-spec";
import { withValidBirthday } from "@epochal/core-spec/plugin";
import type { ExactWriter } from "../exact.js";
import { entriesFromJson } from "../h5io/item-json.js";
import { dict, type Item, int, matrix, vector } from "../h5io/items.js";
import {
  CHANNEL_INTEGERS,
  INFO_TEXTS,
  INFO_TRANSFORMS,
  SUBJECT_TEXTS,
  underMneNames,
  usualChannels,
} from "../vocabulary.js";

/** The keys that MNE expects in any info and that we do not model, with their empty values. */
const UNMODELLED: Readonly<Record<string, Item>> = {
  acq_pars: null,
  acq_stim: null,
  events: [],
  file_id: null,
  gantry_angle: null,
  helium_info: null,
  hpi_meas: [],
  hpi_results: [],
  hpi_subsystem: null,
  kit_system_id: null,
  meas_id: null,
  proc_history: [],
  xplotter_layout: null,
};
const MICROSECONDS = 1_000_000;

/** h5io stores one of Python's own booleans as an int. */
const flag = (value: boolean): Item => BigInt(value);

/** A date as Python's `isoformat` gives it, cut to microseconds. */
function toIsoformat(date: string): string {
  const exact = dateToSeconds(date);
  const fraction = Rational.of(exact.sub(exact.floor()).mul(MICROSECONDS).floor(), MICROSECONDS);
  return secondsToDate(fraction.add(exact.floor())).replace("Z", "+00:00");
}

// Channels and points go in MNE's packed form, a dict of columns. With a dict for each, the header of an
// MEG recording takes megabytes and seconds.
function encodeChannels(channels: readonly Channel[]): Item {
  const column = (name: keyof Channel): number[] => channels.map((channel) => Number(channel[name]));
  const locs = channels.map(({ loc }) => loc.map((value) => value ?? Number.NaN));
  return dict({
    ...underMneNames(CHANNEL_INTEGERS, (name) => vector(column(name), "int64")),
    ch_name: { kind: "strings", values: channels.map(({ name }) => name) },
    cal: vector(column("cal")),
    range: vector(column("range")),
    loc: matrix(locs, 12),
  });
}

function encodePoints(points: readonly DigPoint[]): Item {
  const column = (name: keyof DigPoint): Item =>
    vector(
      points.map((point) => Number(point[name])),
      "int64",
    );
  const positions = points.map(({ position }) => position);
  return dict({
    kind: column("kind"),
    ident: column("ident"),
    coord_frame: column("coordFrame"),
    r: matrix(positions, 3),
  });
}

function encodeTransform(transform: Transform | null): Item {
  return (
    transform &&
    dict({ from: int(transform.from), to: int(transform.to), trans: matrix(transform.matrix, 4) })
  );
}

function namedMatrix(rows: Matrix, rowNames: readonly string[] | null, colNames: readonly string[]): Item {
  return dict({
    nrow: int(rows.length),
    ncol: int(colNames.length),
    row_names: rowNames && [...rowNames],
    col_names: [...colNames],
    data: matrix(rows, colNames.length),
  });
}

function encodeProjection({
  description,
  kind,
  active,
  explainedVariance,
  chNames,
  vectors,
}: Projection): Item {
  return dict({
    desc: description,
    kind: int(kind),
    active: flag(active),
    explained_var: explainedVariance,
    data: namedMatrix(vectors, null, chNames),
  });
}

function encodeCompensation(comp: Compensation, info: Info): Item {
  // The factors that MNE takes out of the matrix again when it writes FIF.
  const step = (name: string): number => {
    const channel = comp.saveCalibrated ? undefined : info.channels[info.indexOf(name)];
    return channel ? channel.cal * channel.range : 1;
  };
  return dict({
    ctfkind: int(comp.ctfKind),
    kind: int(comp.kind),
    save_calibrated: flag(comp.saveCalibrated),
    rowcals: vector(comp.rowNames.map(step)),
    colcals: vector(comp.colNames.map((name) => 1 / step(name))),
    data: namedMatrix(comp.matrix, comp.rowNames, comp.colNames),
  });
}

function encodeSubject(subject: Subject): Item {
  const { id, sex, hand, weight, height, birthday } = subject;
  return dict({
    ...underMneNames(SUBJECT_TEXTS, (name) => subject[name]),
    id: int(id),
    sex: int(sex),
    hand: int(hand),
    weight,
    height,
    birthday: birthday === undefined ? undefined : { kind: "text", title: "date", text: birthday },
  });
}

export function encodeInfo(info: Info, exact: ExactWriter, options: NoticeOptions): Item {
  const { hdf5 = null, ...others } = info.foreign;
  const { subject } = withValidBirthday(info, { onNotice: options.onNotice });
  const measDate = info.measDate && toIsoformat(info.measDate);
  exact.add("sfreq", info.sfreq.toNumber(), info.sfreq.toString());
  exact.add(
    "channels",
    usualChannels(info.channels),
    info.channels.map(({ type, unit }) => [type, unit]),
  );
  if (measDate) exact.add("meas_date", measDate, info.measDate);
  if (Object.keys(others).length > 0) exact.add("foreign", info.chNames, others);
  return dict({
    ...UNMODELLED,
    ...Object.fromEntries(entriesFromJson(hdf5)),
    ...underMneNames(INFO_TEXTS, (name) => info[name]),
    ...underMneNames(INFO_TRANSFORMS, (name) => encodeTransform(info[name])),
    sfreq: info.sfreq.toNumber(),
    nchan: int(info.channels.length),
    ch_names: info.chNames,
    chs: encodeChannels(info.channels),
    bads: [...info.bads],
    meas_date: measDate ? { kind: "text", title: "datetime", text: measDate } : null,
    highpass: info.highpass,
    lowpass: info.lowpass,
    line_freq: info.lineFreq,
    proj_id: int(info.projId),
    subject_info: subject && encodeSubject(subject),
    device_info: info.device && dict({ ...info.device }),
    dig: info.dig.length > 0 ? encodePoints(info.dig) : null,
    projs: info.projs.map(encodeProjection),
    comps: info.comps.map((comp) => encodeCompensation(comp, info)),
    custom_ref_applied: int(info.customRefApplied),
  });
}
