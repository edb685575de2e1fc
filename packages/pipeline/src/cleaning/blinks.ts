// Whether a removal took the blinks out. A component of glances, or an EOG channel beside the eye, does not.
import { type Annotation, Annotations, type Raw, spanToSamples, type TaskOptions } from "@epochal/core-spec";
import { rowsOf } from "@epochal/signal/kernel";

const MOST_BLINKS = 30;
/** The share of the mean blink that may remain in corrected data. */
const MOST_LEFT = 0.25;

/** Each channel's height over the ends of a blink, summed over the blinks. */
async function blinkMap(
  { source, sfreq, nTimes }: Raw,
  channels: readonly number[],
  blinks: readonly Annotation[],
  task: TaskOptions,
): Promise<number[]> {
  const map = channels.map(() => 0);
  for (const blink of blinks) {
    const { start, stop } = spanToSamples(blink, sfreq);
    const times = { start: Math.max(0, start), stop: Math.min(nTimes, stop) };
    if (times.stop <= times.start) continue;
    for (const [i, row] of rowsOf(await source.read([channels, times], task)).entries())
      map[i] += row[row.length >> 1] - (row[0] + row[row.length - 1]) / 2 || 0;
  }
  return map;
}

/** The marks, with the blinks no longer bad if the data show that they are gone, and a sentence that says which. */
export async function judgeBlinks(
  marks: readonly Annotation[],
  before: Raw,
  after: Raw,
  { signal }: TaskOptions,
): Promise<{ marks: readonly Annotation[]; steps: string[] }> {
  const blinks = marks.filter(({ isBad }) => isBad);
  if (blinks.length === 0 || before.source === after.source) return { marks, steps: [] };
  const { info } = before;
  const type = info.hasChannelType("eeg") ? "eeg" : info.channels[info.pickIndices("data")[0]].type;
  const some = blinks.filter((_, i) => i % Math.ceil(blinks.length / MOST_BLINKS) === 0);
  const mapOf = (raw: Raw): Promise<number[]> =>
    blinkMap(raw, info.pickIndices(type), some, { signal, onNotice() {} });
  const [given, left] = [await mapOf(before), await mapOf(after)];
  const along = (map: readonly number[]): number => map.reduce((sum, value, i) => sum + value * given[i], 0);
  const share = Math.abs(along(left)) / along(given);
  if (Number.isNaN(share)) return { marks, steps: [] };
  if (share > MOST_LEFT)
    return {
      marks,
      steps: [`${Math.round(100 * share)}% of the mean blink is left, so its marks stay bad.`],
    };
  const items = marks.map((item) => (item.isBad ? { ...item, description: "blink" } : item));
  return {
    marks: new Annotations({ items }).items,
    steps: ['The blinks were corrected, so their marks say "blink" and are not bad.'],
  };
}
