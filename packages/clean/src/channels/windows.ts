// The windows of data in which channels are judged.
import {
  EpochalError,
  type Epochs,
  type FloatArray,
  type Range,
  type Raw,
  type TaskOptions,
} from "@epochal/core-spec";
import { counted, selectionLength } from "@epochal/core-spec/plugin";
import { freeRuns, rowsOf, startingWith } from "@epochal/signal/kernel";

const WINDOW_SECONDS = 2;
/** More would hardly change a median or a share, and so time and memory do not grow with the recording. */
const MOST_WINDOWS = 200;
const FEWEST_SAMPLES = 32;
/** In fewer, one blink can decide a median. */
const FEWEST_WINDOWS = 5;

interface Window {
  readonly epoch: number;
  readonly time: Range;
}

function windowsOf(value: Raw | Epochs): Window[] {
  const runs: Window[] =
    value.type === "raw"
      ? freeRuns(
          value,
          startingWith(value.annotations, ["bad", "edge"]).filter(({ chNames }) => chNames.length === 0),
        ).map((time) => ({ epoch: 0, time }))
      : Array.from({ length: value.length }, (_, epoch) => ({
          epoch,
          time: { start: 0, stop: value.nTimes },
        }));
  const longest = runs.reduce((most, { time }) => Math.max(most, selectionLength(time)), 0);
  if (longest < FEWEST_SAMPLES) {
    const problem = `Judging channels needs ${FEWEST_SAMPLES} samples in a row outside bad spans, and the data have ${longest}.`;
    throw new EpochalError("too-little-data", problem, { facts: { count: longest, needed: FEWEST_SAMPLES } });
  }
  const length = Math.min(
    longest,
    Math.max(FEWEST_SAMPLES, Math.round(WINDOW_SECONDS * value.sfreq.toNumber())),
  );
  const all = runs.flatMap(({ epoch, time }) =>
    Array.from({ length: Math.floor(selectionLength(time) / length) }, (_, i) => ({
      epoch,
      time: { start: time.start + i * length, stop: time.start + (i + 1) * length },
    })),
  );
  const count = Math.min(all.length, MOST_WINDOWS);
  return Array.from({ length: count }, (_, i) => all[Math.floor(((i + 0.5) * all.length) / count)]);
}

/** The rows of these channels in windows of one length, spread evenly over the data outside bad spans. */
export async function* readWindows(
  value: Raw | Epochs,
  channels: readonly number[],
  { signal, onNotice, onProgress }: TaskOptions,
): AsyncGenerator<FloatArray[]> {
  const windows = windowsOf(value);
  if (windows.length < FEWEST_WINDOWS) {
    const message = `The channels were judged on only ${counted(windows.length, "window")}, so one blink or movement can make a channel seem bad.`;
    onNotice?.({
      code: "too-little-data",
      message,
      facts: { count: windows.length, needed: FEWEST_WINDOWS },
    });
  }
  for (const [i, { epoch, time }] of windows.entries()) {
    const selection = value.type === "raw" ? [channels, time] : [[epoch], channels, time];
    yield rowsOf(await value.source.read(selection, { signal, onNotice }));
    onProgress?.({ done: i + 1, total: windows.length });
  }
}
