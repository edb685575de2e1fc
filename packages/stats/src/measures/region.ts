// Which part of the data is measured: the window, the band and the channels.
import { type AnyTFR, type Range, Rational, type Spectrum } from "@epochal/core-spec";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";
import { type Analysed, pickedChannels } from "../trials/values.js";
import type { MeasureOptions } from "./options.js";

/** A channel, or a group whose mean is measured. */
export interface Site {
  readonly name: string;
  readonly channels: readonly number[];
  readonly type: string;
  readonly unit: string;
}

function short(value: Rational | number): number {
  return Number((typeof value === "number" ? value : value.toNumber()).toPrecision(6));
}

function endsOf<End>(
  ends: readonly [End | null, End | null] | undefined,
  field: string,
): readonly [End | null, End | null] {
  if (ends === undefined || (Array.isArray(ends) && ends.length === 2)) return ends ?? [null, null];
  throw badArgument("Give it as [start, end], where null is the edge of the data.", field);
}

/** A window that reaches outside is refused, as a measure of a part of it would pass for one of the whole. */
function samplesIn(value: Exclude<Analysed, Spectrum>, { window }: MeasureOptions): Range {
  const [from, to] = endsOf(window, "window");
  const [first, last] = [from ?? value.tmin, to ?? value.tmax];
  const range = { start: value.timeAsIndex(first), stop: value.timeAsIndex(last) + 1 };
  const isOutside = [range.start, range.stop - 1].some((index) => index < 0 || index >= value.nTimes);
  if (!isOutside && range.start < range.stop) return range;
  const [a, b, c, d] = [first, last, value.tmin, value.tmax].map((time) => short(Rational.from(time)));
  const fault = isOutside
    ? `reaches outside the data, which run from ${c} to ${d} s`
    : "ends before it starts";
  throw badArgument(`The window ${a} to ${b} s ${fault}.`, "window");
}

function inBand<Value extends AnyTFR | Spectrum>(value: Value, { band, onNotice }: MeasureOptions): Value {
  const [fmin, fmax] = endsOf(band, "band");
  const part = value.crop({ fmin, fmax }) as Value;
  const [lowest, highest] = [Math.min(...part.freqs), Math.max(...part.freqs)].map(short);
  const reachesOut = (end: number | null, sign: number): boolean =>
    end !== null && value.freqs.every((frequency) => sign * (end - short(frequency)) > 0);
  if (reachesOut(fmin, -1) || reachesOut(fmax, 1)) {
    const message = `The band reaches past the data's frequencies, so ${lowest} to ${highest} Hz were measured.`;
    onNotice?.({ code: "window-clipped", message, place: { field: "band" } });
  }
  return part;
}

function checkEdges({ edgeFree, freqs, tmin, tmax }: AnyTFR, { onNotice }: MeasureOptions): void {
  const touched = freqs.filter(
    (_, i) => edgeFree && !(edgeFree[i] && !tmin.lt(edgeFree[i][0]) && !tmax.gt(edgeFree[i][1])),
  );
  if (touched.length === 0) return;
  const message = `At ${quoteList(touched.map(short))} Hz, the window reaches into the edge zone, where power is too low.`;
  onNotice?.({ code: "edge-zone-measured", message, facts: { freqs: touched }, place: { field: "window" } });
}

/** The data within the window and the band. */
export function regionOf(value: Analysed, options: MeasureOptions): Analysed {
  if (value.type === "spectrum") {
    if (!options.window) return inBand(value, options);
    throw badArgument("A spectrum has no times.", "window", { goal: "choose frequencies", option: "band" });
  }
  const { start, stop } = samplesIn(value, options);
  const part = value.crop({ tmin: value.timeAt(start), tmax: value.timeAt(stop - 1) });
  if (!("freqs" in part)) {
    if (!options.band) return part;
    throw badArgument("These data have no frequencies.", "band", {
      goal: "get power over time",
      call: "computeTfr",
    });
  }
  const banded = inBand(part, options);
  checkEdges(banded, options);
  return banded;
}

export function sitesOf(value: Analysed, options: MeasureOptions): Site[] {
  const { info } = value;
  const { groups, picks, onNotice } = options;
  const site = (name: string, channels: readonly number[]): Site => {
    const types = new Set(channels.map((index) => info.channels[index].type));
    const units = new Set(
      channels.map((index) => ("unit" in value ? value.unit(index) : info.channels[index].unit)),
    );
    if (units.size > 1)
      throw badArgument(
        `The group ${quote(name)} has no mean, as it mixes the units ${quoteList(units)}.`,
        "groups",
      );
    return { name, channels, type: [...types].join("+"), unit: [...units][0] };
  };
  const single = groups && picks === undefined ? [] : pickedChannels(info, options);
  const grouped = Object.entries(groups ?? {}).map(([name, members]) => {
    const all = info.pickIndices(members, { exclude: [] }).map((index) => info.channels[index].name);
    const [good, channels] = [false, true].map((bad) => all.filter((one) => info.bads.includes(one) === bad));
    if (good.length === 0)
      throw badArgument(`Every channel of the group ${quote(name)} is marked bad.`, "groups");
    const message = `Left out of the group ${quote(name)}, as marked bad: ${quoteList(channels)}.`;
    if (channels.length > 0) onNotice?.({ code: "channels-dropped", message, facts: { channels } });
    return site(name, info.pickIndices(good));
  });
  if (single.length + grouped.length === 0) throw badArgument("Name one group or more.", "groups");
  return [...single.map((index) => site(info.channels[index].name, [index])), ...grouped];
}
