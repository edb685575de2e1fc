// The steps between the data and the traces. All are lazy, and none is saved.
import { Annotations, type Epochs, type ICA, Info, type NoticeOptions, type Raw } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { selectAll, selectSource } from "@epochal/core-spec/plugin";
import { applyProj, filter, notchFilter, setEegReference } from "@epochal/signal";
import { type MixingTerm, mixedSource } from "@epochal/signal/kernel";

export type Series = Raw | Epochs;

/** Hertz, with 0 for none. */
export interface Band {
  readonly lFreq: number;
  readonly hFreq: number;
  readonly notch: number;
}

export interface Mixing {
  readonly proj: boolean;
  /** `average`, or channels with commas between them. Empty keeps the recorded one. */
  readonly reference: string;
}

/** Eyes, heart and muscles are filtered too, as they are looked at beside the data. */
function filteredChannels(info: Info): number[] {
  const { channels } = info;
  const data = info.hasChannelType("data") ? info.pickIndices("data", { exclude: [] }) : null;
  const isFiltered = (index: number): boolean =>
    data
      ? data.includes(index) || ["eog", "ecg", "emg"].includes(channels[index].type)
      : channels[index].type !== "stim";
  return [...channels.keys()].filter(isFiltered);
}

/** Filtering comes first, so that its tiles serve again when a channel or a component is decided on. */
export function filtered(data: Series, { lFreq, hFreq, notch }: Band, { onNotice }: NoticeOptions): Series {
  // The page's policy allows no workers.
  const how = { picks: filteredChannels(data.info), threads: 1, onNotice };
  let result = notch ? notchFilter(data, { freqs: notch, ...how }) : data;
  if (lFreq || hFreq) result = filter(result, { lFreq: lFreq || null, hFreq: hFreq || null, ...how });
  return result.with({ annotations: new Annotations() });
}

function termOf(ica: ICA, component: number, info: Info, to: readonly number[]): MixingTerm {
  const byChannel = (row: readonly number[]): Map<number, number> =>
    new Map(
      row.flatMap((weight, i) => (weight === 0 ? [] : [[info.indexOf(ica.info.channels[i].name), weight]])),
    );
  const row = ica.unmixing[component];
  return { from: byChannel(row), offset: -dot(row, ica.mean), to: byChannel(to) };
}

/** The components as channels. As electrodes without a unit, they share one scale. */
export function componentInfo({ names }: ICA, { sfreq }: Info): Info {
  return new Info({ sfreq, channels: names.map((name) => ({ name, type: "eeg", unit: "" })) });
}

/** The time courses of the components. Each is added to one channel, which then loses its own signal. */
function sourcesOf(data: Series, ica: ICA): Series {
  const { info, source } = data;
  const rows = ica.chNames.slice(0, ica.nComponents).map((name) => info.indexOf(name));
  const terms = rows.flatMap((row, component): MixingTerm[] => [
    { from: new Map([[row, 1]]), to: new Map([[row, 1]]) },
    { ...termOf(ica, component, info, []), to: new Map([[row, -1]]) },
  ]);
  const picked = selectAll(source.shape).map((all, axis) => (axis === source.shape.length - 2 ? rows : all));
  return data.with({
    info: componentInfo(ica, info),
    data: selectSource(mixedSource(source, terms), picked),
  });
}

export interface Mixed {
  /** Without the excluded components. */
  readonly after: Series;
  /** With them. Null when none is excluded. */
  readonly before: Series | null;
  readonly sources: Series | null;
}

/** Projected, without some components, and with its reference, in the order that the commands keep. */
export function mixed(
  data: Series,
  { proj, reference }: Mixing,
  ica: ICA | null,
  exclude: readonly number[],
  { onNotice }: NoticeOptions,
): Mixed {
  const refChannels = /^average$/i.test(reference)
    ? "average"
    : reference.split(",").map((name) => name.trim());
  const referenced = (value: Series): Series =>
    reference ? setEegReference(value, { refChannels, onNotice }) : value;
  const projected = proj ? applyProj(data, { onNotice }) : data;
  const plain = referenced(projected);
  if (!ica) return { after: plain, before: null, sources: null };
  const given = ica.info.customRefApplied > data.info.customRefApplied ? plain : projected;
  const sources = sourcesOf(given, ica);
  if (exclude.length === 0) return { after: plain, before: null, sources };
  const terms = exclude.map((component) => termOf(ica, component, data.info, ica.maps[component]));
  return {
    after: referenced(given.with({ data: mixedSource(given.source, terms) })),
    before: plain,
    sources,
  };
}
