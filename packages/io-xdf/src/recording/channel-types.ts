// XDF's descriptions of channels are a custom and no rule, so types and units come in many spellings.
import { CHANNEL_TYPES, type ChannelType } from "@epochal/core-spec";
import { parseUnit } from "@epochal/core-spec/plugin";
import type { Stream } from "../file/stream.js";
import { childOf, type Element, textOf } from "../file/xml.js";
import { isEeg, isGaze } from "./choose.js";

/** For a channel's type, its label or its stream's type. */
const WORDS: readonly (readonly [RegExp, ChannelType])[] = [
  [/^(?:trig|trg|stim|sti(?![a-z])|status|marker|event)/i, "stim"],
  [/eog/i, "eog"],
  [/^e[ck]g/i, "ecg"],
  [/^emg/i, "emg"],
  [/^(?:gsr|eda)/i, "gsr"],
  [/^resp(?!onse)/i, "resp"],
  [/^temp(?!oral)/i, "temperature"],
  [/^(?:acc|gyro?|aux|right aux|batt|packet|sample|time|valid)|counter/i, "misc"],
  [/^(?:[xyz]_dir|mkidx|hardware.?marker|interpolat|imped|ppg|pleth|spo2)/i, "misc"],
];
/** Other things that a tracker gives along x and y. */
const NOT_ON_SCREEN =
  /3d|origin|direction|normal(?!ized)|cent(?:er|re)|pupil|vel|head|eye.?(?:ball|pos)|ppd|user|valid|conf/i;
const UNITS: readonly (readonly [RegExp, string, number])[] = [
  [/^(?:px|pix|pixels?)$/i, "px", 1],
  [/^(?:°|deg|degrees?)$/i, "rad", Math.PI / 180],
  [/^(?:rad|radians?)$/i, "rad", 1],
  [/^(?:mm|millimet(?:er|re)s?)$/i, "m", 1e-3],
  [/^micro[ -]?siemens$/i, "S", 1e-6],
  [/^(?:celsius|degrees? c(?:elsius)?)$/i, "°C", 1],
  [/^(?:normali[sz]ed|relative|au|a\.u\.|arbitrary)$/i, "", 1],
];

/** An element for each channel that the stream describes. */
export function describedChannels({ desc }: Stream): readonly Element[] {
  const inList = childOf(desc, "channels")?.children ?? [];
  const elements = [...inList, ...(desc?.children ?? [])].filter(({ name }) => name === "channel");
  return elements.length > 0
    ? elements
    : inList.filter(({ name, children }) => name === "label" || children.length > 0);
}

export function labelOf(channel: Element | undefined): string {
  return textOf(channel, "label", "name") || (channel?.text ?? "");
}

/** The axis on the screen, from a type such as `ScreenX` or a label such as `left_gaze_x`. */
function axisOf(label: string, type: string): "x" | "y" | undefined {
  if (NOT_ON_SCREEN.test(label) || NOT_ON_SCREEN.test(type) || /^position/i.test(type)) return undefined;
  const words = `${type} ${label}`.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  return /(?<![a-z])(?:gaze|pos|por|[lrg])?([xy])(?:pos)?(?![a-z])/.exec(words)?.[1] as "x" | "y" | undefined;
}

/** The type, and for an eye's channel MNE's marks of the eye and the axis. */
export function typeOf(
  stream: Stream,
  channel: Element | undefined,
): { type: ChannelType; loc?: (number | null)[] } {
  const [label, stated] = [labelOf(channel), textOf(channel, "type")];
  if (isGaze(stream) || /^(?:screen[xy]|eyegaze|gaze|pupil)/i.test(stated)) {
    const side = textOf(channel, "eye") || label;
    const eye = /left/i.test(side) ? -1 : /right/i.test(side) ? 1 : null;
    const axis = axisOf(label, stated);
    if (axis) return { type: "eyegaze", loc: [null, null, null, eye, axis === "x" ? -1 : 1] };
    const text = `${stated} ${label}`;
    if (/pupil|diameter/i.test(text) && !/valid|conf|pos|cent|pupil_?[xyz]\b/i.test(text))
      return { type: "pupil", loc: [null, null, null, eye, null] };
  }
  const named = (text: string): ChannelType | undefined =>
    CHANNEL_TYPES.find((type) => type === text.toLowerCase() && !/gaze|pupil|mag|grad/.test(type)) ??
    WORDS.find(([pattern]) => pattern.test(text))?.[1];
  const ofStream = isEeg(stream) ? "eeg" : (named(stream.type) ?? "misc");
  // Many programs call every channel of an amplifier EEG, or repeat the stream's type.
  const isVague =
    /^(?:eeg|exg|ref|data|signal|electrode|voltage|unknown|n\/a|)$/i.test(stated) || stated === stream.type;
  if (!isVague) return { type: named(stated) ?? "misc" };
  const byLabel = WORDS.find(([pattern]) => pattern.test(label))?.[1];
  return { type: byLabel ?? (/^eeg$/i.test(stated) ? "eeg" : ofStream) };
}

/** A unit without its prefix and the factor that leads to it, or null where none is stated. */
export function unitOf(text: string): { unit: string; factor: number } | null {
  if (/^(?:|n\/?a|none|unknown|\?)$/i.test(text)) return null;
  // MNE-LSL gives the power of ten.
  if (/^(?:0|-(?:3|6|9))$/.test(text)) return { unit: "V", factor: Number(`1e${text}`) };
  const [, unit, factor] = UNITS.find(([pattern]) => pattern.test(text)) ?? [];
  return unit === undefined || !factor ? parseUnit(text.replace(/[ -](?=volt)/i, "")) : { unit, factor };
}
