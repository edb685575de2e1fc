// The points that a test leaves out, and what is said of them.
import { EpochalError } from "@epochal/core-spec";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import type { Alignable } from "@epochal/signal";
import type { Options } from "./options.js";
import type { Observed, Rows } from "./statistic.js";

/** The channels that are flat in an input, each with the first such input's label. */
export function flatChannels(
  inputs: readonly Rows[],
  chNames: readonly string[],
  labels: readonly string[],
  { onNotice }: Options,
): Map<number, string> {
  const flat = new Map<number, string>();
  const length = inputs[0][0].length / chNames.length;
  for (const [input, rows] of length > 1 ? inputs.entries() : []) {
    const own = [...chNames.keys()].filter((channel) => {
      const start = channel * length;
      return rows.every((row) =>
        row.subarray(start, start + length).every((value) => value === rows[0][start]),
      );
    });
    if (own.length === chNames.length)
      onNotice({
        code: "flat-input",
        message: `Every channel is flat in ${labels[input]}.`,
        facts: { input },
      });
    else for (const channel of own) if (!flat.has(channel)) flat.set(channel, labels[input]);
  }
  return flat;
}

/** For each frequency and time, whether an edge of any input reaches it. Null when none does. */
export function edgeZones(
  inputs: readonly Alignable[],
  { includeEdges, onNotice }: Options,
): boolean[] | null {
  const tfrs = includeEdges ? [] : inputs.filter((input) => "edgeFree" in input);
  if (tfrs.length === 0) return null;
  if (tfrs.every(({ edgeFree }) => !edgeFree))
    onNotice({
      code: "edges-unknown",
      message: "The TFR does not say where its edge effects lie, so all times are tested.",
    });
  const times = tfrs.map((tfr) => tfr.times);
  const isFree = (input: number, freq: number, time: number): boolean => {
    const span = tfrs[input].edgeFree?.[freq];
    return span
      ? times[input][time] >= span[0].toNumber() && times[input][time] <= span[1].toNumber()
      : span !== null;
  };
  const zones = tfrs[0].freqs.flatMap((_, freq) =>
    Array.from(times[0], (_, time) => !tfrs.every((_, input) => isFree(input, freq, time))),
  );
  if (zones.includes(false)) return zones.includes(true) ? zones : null;
  throw new EpochalError(
    "points-untested",
    "Edge effects reach every time of the TFR, so nothing is left to test.",
    {
      remedies: [
        { goal: "get times that are free of them", step: "use longer epochs or fewer cycles" },
        { goal: "test them all the same", option: "includeEdges", value: true },
      ],
    },
  );
}

/** The points to test, rising. The maps lose their values at all others. */
export function testedPoints(
  { statistic, effectSize, means }: Observed,
  chNames: readonly string[],
  { flat, edges }: { flat: ReadonlyMap<number, string>; edges: readonly boolean[] | null },
  { onNotice }: Options,
): Uint32Array {
  const length = statistic.length / chNames.length;
  const lost = new Map<string, { channels: Set<string>; count: number }>();
  const tested = new Uint32Array(statistic.length);
  let count = 0;
  for (let point = 0; point < statistic.length; point++) {
    const channel = Math.floor(point / length);
    const isEdge = edges?.[point % length];
    if (!isEdge && !flat.has(channel) && !Number.isNaN(statistic[point])) {
      tested[count++] = point;
      continue;
    }
    [statistic[point], effectSize[point]] = [Number.NaN, Number.NaN];
    if (isEdge) continue;
    const isWhole = means.every((mean) => Number.isFinite(mean[point]));
    const own = isWhole ? "the observations do not vary" : "a value is missing or infinite";
    const reason = flat.has(channel) ? `the channel is flat in ${flat.get(channel)}` : own;
    const entry = lost.get(reason) ?? { channels: new Set(), count: 0 };
    lost.set(reason, { channels: entry.channels.add(chNames[channel]), count: entry.count + 1 });
  }
  if (count === 0)
    throw new EpochalError(
      "points-untested",
      `No point can be tested, as ${[...lost.keys()].join(", or ")}.`,
    );
  const perChannel = edges ? edges.filter((isEdge) => !isEdge).length : length;
  for (const [reason, { channels, count }] of lost) {
    const part = count < channels.size * perChannel ? `${counted(count, "point")} of ` : "";
    const message = `Not tested, as ${reason}: ${part}${quoteList(channels)}.`;
    onNotice({ code: "points-untested", message, facts: { channels: [...channels], count } });
  }
  return tested.subarray(0, count);
}
