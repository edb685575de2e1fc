// A recording is known again by the outline of its signal. The difference of two channels does not depend on the
// reference, and whether it rises from one 1/32 s to the next survives the usual filters, resampling and any scale.
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Info } from "../info/info.js";
import { Rational } from "../time/rational.js";
import { clockOf, type Probe, type Reviewable } from "./parts.js";

const STEPS_PER_SECOND = 32;
const RISES = 16;
const SECONDS = (RISES + 1) / STEPS_PER_SECOND;
const MOST_PROBES = 64;
/** Keeps a time that lies on a sample from falling to either side of it. */
const NUDGE = 1e-6;

/** The second at which each unbroken stretch of signal starts: the recording, or each epoch. */
function stretchesOf(data: Reviewable): number[] {
  const { type, info, trials, tmin = 0 } = data;
  const holdsBand = info.highpass <= 4 && info.lowpass >= 12 && info.sfreq.ge(STEPS_PER_SECOND);
  if (!holdsBand || data.source.complex) return [];
  if (type !== "epochs" || !trials) return type === "raw" ? [0] : [];
  const { sfreq, firstSample } = clockOf(data);
  return trials.events.items.map(({ sample }) => (sample - firstSample) / sfreq.toNumber() + Number(tmin));
}

/** A digit for each step, or a blank for one outside the data. Empty where they lack the channels, or are flat or missing. */
async function risesAt(
  data: Reviewable,
  stretches: readonly number[],
  onset: number,
  chNames: readonly string[],
  { signal }: TaskOptions,
): Promise<string> {
  const { info, source } = data;
  const rate = info.sfreq.toNumber();
  const edge = (from: number, step: number): number =>
    Math.ceil((onset + step / STEPS_PER_SECOND - from) * rate - NUDGE);
  const length = source.shape[source.shape.length - 1];
  const inside = (from: number): number =>
    Math.min(onset + SECONDS, from + length / rate) - Math.max(onset, from);
  const index = stretches.reduce((best, from, i) => (inside(from) > inside(stretches[best]) ? i : best), 0);
  const all = Array.from({ length: RISES + 2 }, (_, step) => edge(stretches[index], step) + 0);
  const edges = all.filter((sample) => sample >= 0 && sample <= length);
  const channels = chNames.map((name) => info.indexOf(name));
  if (edges.length < 3 || channels.includes(-1)) return "";
  const [start, stop] = [edges[0], edges[edges.length - 1]];
  const selection = [...(data.type === "epochs" ? [[index]] : []), channels, { start, stop }];
  const { data: values } = await source.read(selection, { signal, onNotice() {} });
  const means = edges.slice(1).map((end, step) => {
    let sum = 0;
    for (let i = edges[step] - start; i < end - start; i++)
      sum += values[i] - (channels.length > 1 ? values[stop - start + i] : 0);
    return sum / (end - edges[step]);
  });
  const changes = means.slice(1).map((mean, step) => mean - means[step]);
  const isTelling = changes.every(Number.isFinite) && changes.filter(Boolean).length > changes.length / 2;
  const digits = changes.map((change) => (change > 0 ? "1" : "0")).join("");
  return isTelling ? " ".repeat(all.indexOf(start)) + digits : "";
}

/** The good EEG channels, as cleaning changes those least, or else the commonest type. */
function probedChannels({ channels, bads }: Info): string[] {
  const good = channels.filter(({ name, type }) => type !== "stim" && !bads.includes(name));
  const namesOf = (wanted: string): string[] =>
    good.filter(({ type }) => type === wanted).map(({ name }) => name);
  const groups = [...new Set(good.map(({ type }) => type))].map(namesOf).sort((a, b) => b.length - a.length);
  return namesOf("eeg").length > 1 ? namesOf("eeg") : (groups[0] ?? []);
}

/** Probes that are spread over the times and the channels of a recording or of epochs. */
export async function takeProbes(data: Reviewable, task: TaskOptions): Promise<Probe[]> {
  const [stretches, names] = [stretchesOf(data), probedChannels(data.info)];
  const seconds = data.source.shape[data.source.shape.length - 1] / data.info.sfreq.toNumber();
  const inEach = Math.floor((seconds - 1 / STEPS_PER_SECOND) / SECONDS);
  const places = names.length > 0 ? inEach * stretches.length : 0;
  const count = Math.min(MOST_PROBES, places);
  const probes: Probe[] = [];
  for (let i = 0; i < count; i++) {
    const place = Math.floor(((i + 0.5) * places) / count);
    const from = Math.ceil(stretches[Math.floor(place / inEach)] * STEPS_PER_SECOND) + 0;
    const onset = Rational.of(from + (place % inEach) * (RISES + 1), STEPS_PER_SECOND);
    const first = i * Math.ceil(names.length / count);
    const chNames = [...new Set([first, first + (names.length >> 1)].map((at) => names[at % names.length]))];
    const rises = await risesAt(data, stretches, onset.toNumber(), chNames, task);
    if (rises.trim().length === RISES) probes.push({ onset, chNames, rises });
  }
  return probes;
}

/** How well the data repeat the probes, `shift` seconds later: 1 wholly, and about 0 by chance. `count` probes' worth was tried. */
export async function agreement(
  probes: readonly Probe[],
  data: Reviewable,
  shift: number,
  task: TaskOptions,
): Promise<{ score: number; count: number }> {
  const stretches = stretchesOf(data);
  let [same, count] = [0, 0];
  for (const { onset, chNames, rises } of probes) {
    const found = await risesAt(data, stretches, onset.toNumber() + shift, chNames, task);
    count += found.trim().length / RISES;
    same += [...found].filter((digit, step) => digit === rises[step]).length;
  }
  return { score: count > 0 ? (2 * same) / (count * RISES) - 1 : 0, count };
}
