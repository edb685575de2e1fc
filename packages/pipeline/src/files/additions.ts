// What a job adds to a value that it has read: BIDS tables, annotations, positions and eye events.
import {
  type Annotations,
  type AnyContainer,
  type ByteSource,
  EpochalError,
  hasCode,
  type Input,
  type Montage,
  type Raw,
} from "@epochal/core-spec";
import { counted, quote } from "@epochal/core-spec/plugin";
import {
  cleanPupil,
  detectEyeEvents,
  interpolateBlinks,
  setEyeEvents,
  setScreen,
} from "@epochal/eyetracking";
import { applyBidsCompanions, readMontage } from "@epochal/io-text";
import { type MontageName, setMontage } from "@epochal/signal";
import { type Job, taskOf } from "../options/steps.js";
import { type InputOptions, textOptionsOf } from "./options.js";
import { type Reading, takesScreen } from "./read.js";

const STANDARD_MONTAGES: readonly MontageName[] = ["10-20", "10-10", "10-05"];

export function withCompanions(raw: Raw, file: ByteSource, options: InputOptions): Promise<Raw> {
  return applyBidsCompanions(raw, file, { ...taskOf(options), ...textOptionsOf(options) });
}

/** With these annotations, which came from `file`, in place of its own. */
export function withAnnotations(
  raw: Raw,
  stated: Annotations,
  file: string | undefined,
  options: Job<InputOptions>,
): Raw {
  const annotations = options.ignoreDates ? stated.with({ origTime: null, offset: null }) : stated;
  const result = raw.setAnnotations(annotations, taskOf(options));
  const [count, replaced] = [annotations.length, raw.annotations.length];
  if (replaced > 0) {
    const message = `${file ? "Its" : "The"} ${counted(count, "annotation")} replace the recording's ${replaced}.`;
    options.onNotice({ code: "annotations-replaced", message, facts: { count, replaced }, place: { file } });
  }
  return result;
}

export function isMontageFile(montage: InputOptions["montage"]): montage is Input {
  if (typeof montage === "object") return !("positions" in montage);
  return montage !== undefined && !STANDARD_MONTAGES.includes(montage as MontageName);
}

async function montageIn(file: Input, options: InputOptions): Promise<Montage> {
  const { encoding, decimal } = textOptionsOf(options);
  try {
    return await readMontage(file, { ...taskOf(options), encoding, decimal });
  } catch (error) {
    if (!hasCode(error, "file-not-found")) throw error;
    const problem = `There is no such file, and the built-in montages are ${new Intl.ListFormat("en-GB").format(STANDARD_MONTAGES)}.`;
    throw error.with({ problem });
  }
}

export async function withMontage(value: AnyContainer, options: InputOptions): Promise<AnyContainer> {
  const { montage } = options;
  const positions = isMontageFile(montage)
    ? await montageIn(montage, options)
    : (montage as Montage | MontageName);
  return setMontage(value, positions, { ...taskOf(options), onMissing: "keep" });
}

/** With the montage's position for a channel that was added after the others got theirs. */
export async function withPlaced(raw: Raw, name: string, options: Job<InputOptions>): Promise<Raw> {
  // What there is to say of the montage and of the other channels was said then.
  const { info } = await withMontage(raw, { ...options, onNotice() {} });
  if (!Object.hasOwn(info.montage?.positions ?? {}, name)) {
    const message = `The montage has no position for ${quote(name)}.`;
    options.onNotice({ code: "missing-position", message, facts: { channels: [name] } });
  }
  return raw.with({ info });
}

/** A recording of gaze with its screen, and on request with detected events and a mended pupil. */
export async function withGaze(raw: Raw, { file, format }: Reading, options: InputOptions): Promise<Raw> {
  const { screen, detect } = options;
  if (!raw.hasChannelType("eyetrack"))
    throw new EpochalError("no-gaze", "The recording has no gaze channels.", { file: file?.name });
  let seen = screen && !takesScreen(format) ? setScreen(raw, screen) : raw;
  const settings = <Own>(own: true | Own, step: string): Own => ({
    ...(own as Own),
    ...taskOf(options, step),
  });
  if (detect) {
    const events = await detectEyeEvents(seen, settings(detect, "Detecting eye events"));
    seen = setEyeEvents(seen, events, taskOf(options));
  }
  if (options.cleanPupil) seen = await cleanPupil(seen, settings(options.cleanPupil, "Cleaning the pupil"));
  if (options.interpolateBlinks)
    seen = await interpolateBlinks(seen, settings(options.interpolateBlinks, "Filling blinks"));
  return seen;
}
