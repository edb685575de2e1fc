// Which streams are signals and which are markers, and which of them make the recording.
import { EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote, stampPeriod } from "@epochal/core-spec/plugin";
import { type Stream, titleOf } from "../file/stream.js";

export interface ChoiceOptions {
  /**
   * The streams whose channels to read, each by its name, its type or its id. The first gives the samples' times, and
   * the others are brought onto them. The default is the largest EEG stream, or else the largest regular one.
   */
  readonly streams?: readonly (string | number)[];
  /** The streams to read as annotations, in the same way, or `none`. The default is every marker stream. */
  readonly markerStreams?: readonly (string | number)[];
  /** Makes a stream of gaze the default, in place of EEG. */
  readonly preferGaze?: boolean;
}

const MARKER_TYPE = /marker|event|trigger|stim/i;
/** Numbers without a stated rate are a signal if there are this many, at this many hertz. */
const [FEWEST_ROWS, SLOWEST] = [100, 10];

export function isGaze({ type }: Stream): boolean {
  return /gaze|eye|pupil/i.test(type);
}

export function isEeg({ type, name }: Stream): boolean {
  return (
    /(?<![a-z])(?:eeg|exg)(?![a-z])/i.test(type) || (/^(?:data|signal|)$/i.test(type) && /eeg/i.test(name))
  );
}

/** Markers may claim a regular rate, and some eye trackers claim none. */
export function holdsMarkers(stream: Stream): boolean {
  const { format, type, nominal, rowCount, stamps } = stream;
  if (format === "string" || MARKER_TYPE.test(type)) return true;
  if (nominal > 0 || isGaze(stream) || isEeg(stream)) return false;
  return rowCount < FEWEST_ROWS || !(stampPeriod(stamps) < 1 / SLOWEST);
}

function bySize(streams: readonly Stream[]): Stream[] {
  return streams.toSorted((a, b) => b.channelCount * b.rowCount - a.channelCount * a.rowCount);
}

function listed(streams: readonly Stream[]): string {
  return streams.map(({ id, name, type }) => `${id} ${quote(name)} of the type ${quote(type)}`).join(", ");
}

/** A name or a type stands for all the streams with samples that have it, the largest first. */
function find(all: readonly Stream[], wanted: readonly (string | number)[], field: string): Stream[] {
  const found = [wanted].flat().flatMap((given) => {
    const text = String(given).toLowerCase();
    const tests: ((stream: Stream) => boolean)[] = [
      ({ name }) => name === given,
      ({ name, type }) => name.toLowerCase() === text || type.toLowerCase() === text,
      ({ id }) => String(id) === text,
    ];
    const fitting = tests.map((test) => all.filter(test)).find(({ length }) => length > 0);
    if (fitting)
      return fitting.some(({ rowCount }) => rowCount)
        ? bySize(fitting.filter(({ rowCount }) => rowCount))
        : fitting;
    throw new EpochalError(
      "unknown-stream",
      `No stream has ${quote(given)} as its name, type or id. There are: ${listed(all)}.`,
      {
        field,
        facts: { choices: all.map(({ name }) => name) },
      },
    );
  });
  return [...new Set(found)];
}

function usualSignal(all: readonly Stream[], { preferGaze }: ChoiceOptions): Stream {
  const signals = bySize(all.filter((stream) => stream.rowCount > 0 && !holdsMarkers(stream)));
  const chosen =
    (preferGaze && signals.find(isGaze)) ||
    (signals.find(isEeg) ?? signals.find(({ nominal }) => nominal) ?? signals[0]);
  if (chosen) return chosen;
  throw new EpochalError("no-regular-stream", `No stream has regular samples. There are: ${listed(all)}.`);
}

export function chooseStreams(
  all: readonly Stream[],
  options: ChoiceOptions & NoticeOptions,
): { signals: Stream[]; markers: Stream[] } {
  const { streams = [], markerStreams, onNotice } = options;
  const named = find(all, streams, "streams");
  const unfit = named.find(({ format, rowCount }) => format === "string" || rowCount === 0);
  if (unfit) {
    const problem = `There are no ${unfit.rowCount ? "numbers" : "samples"} in ${titleOf(unfit)}, so it gives no channels.`;
    const remedies = unfit.rowCount
      ? [{ goal: "read it as annotations", option: "markerStreams", value: unfit.id }]
      : [];
    throw new EpochalError("no-regular-stream", problem, { remedies });
  }
  const signals = named.length > 0 ? named : [usualSignal(all, options)];
  const markers =
    markerStreams === undefined
      ? all.filter((stream) => holdsMarkers(stream) && !signals.includes(stream))
      : find(all, String(markerStreams) === "none" ? [] : markerStreams, "markerStreams");
  const empty = all.filter(({ rowCount }) => rowCount === 0);
  if (empty.length > 0) {
    const message = `There are no samples in ${empty.map(titleOf).join(", ")}.`;
    onNotice?.({ code: "streams-unread", message, facts: { streams: empty.map(({ id }) => id) } });
  }
  const unread = all.filter(
    (stream) => ![...signals, ...markers, ...empty].includes(stream) && !holdsMarkers(stream),
  );
  if (unread.length > 0 && named.length === 0) {
    const problem = `The recording is ${titleOf(signals[0])}. These streams were not read: ${listed(unread)}.`;
    const remedy = {
      goal: "choose others, or add them",
      option: "streams",
      value: [signals[0].id, unread[0].id],
    };
    onNotice?.({
      code: "streams-unread",
      ...advised(problem, remedy),
      facts: { streams: unread.map(({ id }) => id) },
    });
  }
  return { signals, markers: markers.filter(({ rowCount }) => rowCount > 0) };
}
