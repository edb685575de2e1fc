import {
  Annotations,
  dateToSeconds,
  type Info,
  type Input,
  infoFromJson,
  type NoticeOptions,
  Rational,
  Raw,
  sampleToTime,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { decodeAnnotationsBlock } from "../annotations/decode.js";
import { restoreExact } from "../exact/values.js";
import { type FifFile, readFif, requireContent } from "../files/open.js";
import { nextLink, type ReadFifOptions, readParts } from "../files/parts.js";
import { decodeInfo } from "../info/decode.js";
import { leftovers } from "../info/foreign.js";
import { checkShielding, noteShielding, type ShieldingOptions } from "../info/shielding.js";
import { type Block, corrupt } from "../tags/tree.js";
import { decodeLayout, LAYOUT_TAGS, type Layout } from "./layout.js";
import { preloadRuns } from "./preload.js";
import { markSkips } from "./skips.js";
import { rawSource } from "./source.js";

export interface ReadRawFifOptions extends ReadFifOptions, ShieldingOptions {
  /** Reads the samples into memory now, as they are stored. The default is false: they are read when asked for. */
  readonly preload?: boolean;
}

interface Part extends Layout {
  readonly file: FifFile;
  readonly info: Info;
}

/** The info of a recording as the usual tags state it. */
export function decodeRawInfo(root: Block, data: Block, options: NoticeOptions = { onNotice() {} }): Info {
  const foreign = { ...leftovers("raw", data, { tags: LAYOUT_TAGS }), ...noteShielding(data) };
  return decodeInfo(root, { ...options, foreign });
}

function misfit(part: Part, before: readonly Part[]): string | undefined {
  const { info } = before[0];
  if (String(part.info.chNames) !== String(info.chNames)) return "its channels differ";
  if (!part.info.sfreq.equals(info.sfreq)) return "its rate differs";
  const stop = before.at(-1)?.runs.at(-1)?.stop ?? 0;
  const start = part.statedStart ?? stop;
  return start < stop ? `it starts at sample ${start} and not at ${stop}` : undefined;
}

/** The runs of all parts. A part that states no first sample goes on where the one before it ended. */
function joinRuns(parts: readonly Part[]): Layout["runs"] {
  let stop = 0;
  return parts.flatMap(({ runs, statedStart }) => {
    const shift = statedStart === undefined ? stop : 0;
    const placed = runs.map((run) => ({ ...run, start: run.start + shift, stop: run.stop + shift }));
    stop = placed.at(-1)?.stop ?? stop;
    return placed;
  });
}

/** The file's annotations, with their `offset` counted from the recording's date. */
function readAnnotations(
  { root }: FifFile,
  info: Info,
  firstSample: number,
  options: NoticeOptions,
): Annotations {
  const host = { info, sfreq: info.sfreq, firstTime: firstSample / info.sfreq.toNumber() };
  const stored = decodeAnnotationsBlock(root, host, options) ?? new Annotations();
  const { origTime, offset } = stored;
  // In a dated recording, MNE counts annotations that have no date from the first sample.
  const fromFirstSample = origTime === null && info.measDate !== null && !offset?.sign;
  const dated = origTime !== null && info.measDate !== null;
  const shift = dated ? dateToSeconds(origTime).sub(dateToSeconds(info.measDate)) : Rational.ZERO;
  return stored.with({
    origTime: info.measDate,
    offset: fromFirstSample ? sampleToTime(firstSample, info.sfreq) : shift.add(offset ?? 0),
  });
}

export async function decodeRaw(file: FifFile, options: ReadRawFifOptions): Promise<Raw> {
  const describe = (part: FifFile): Part => {
    const data = requireContent(part, "raw");
    const info = decodeRawInfo(part.root, data, part === file ? options : { onNotice() {} });
    return { file: part, info, ...decodeLayout(part, data, info) };
  };
  const parts = await readParts(file, options, describe, misfit);
  const [{ info: usual, statedStart = 0 }] = parts;
  const info =
    restoreExact(file.root, { info: usual }, (exact) => infoFromJson(exact.info), options) ?? usual;
  checkShielding(info, options);
  const runs = joinRuns(parts);
  if (runs.length === 0)
    throw file.damage ?? corrupt(requireContent(file, "raw"), "The recording has no samples.");
  const last = parts[parts.length - 1].file;
  const { extent, annotations } = markSkips(
    { runs, statedStart, complete: !last.damage && !nextLink(last), sfreq: info.sfreq },
    readAnnotations(file, info, statedStart, options),
    options,
  );
  const { onNotice, preload = false } = options;
  const data = rawSource(preload ? await preloadRuns(runs, options) : runs, extent, preload);
  return new Raw({ info, data, firstSample: extent.start, annotations, onMissing: "keep", onNotice });
}

const READ_RAW_FIF: Declared<ReadRawFifOptions> = {
  of: "readRawFif",
  keys: { preload: true, allowMaxshield: true, onSplitMissing: true },
};

/**
 * Reads a recording, with the later parts of a split file. The samples stay in the file until they are asked
 * for, and come in physical units as float64. Projections are not applied.
 */
export async function readRawFif(input: Input, options: ReadRawFifOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_RAW_FIF);
  return readFif(input, options, decodeRaw);
}
