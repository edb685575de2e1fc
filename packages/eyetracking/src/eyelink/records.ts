import { EpochalError } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import type { Eye } from "../gaze/channels.js";
import type { Block } from "./block.js";
import { parseNumber } from "./row-scanner.js";

/** An `EFIX`, `ESACC` or `EBLINK` line. `end` is the stamp of its last sample. */
export interface EventRecord {
  readonly kind: "fixation" | "saccade" | "blink";
  readonly eye: Eye;
  readonly start: number;
  readonly end: number;
  /** The numbers after the duration, NaN where missing. */
  readonly values: readonly number[];
  readonly block: Block | null;
}

/** A `MSG` line. The tracker prints calibration results over several lines, which are its `continuation`. */
export interface MessageRecord {
  readonly time: number;
  readonly text: string;
  readonly continuation: string[];
}

/** A `BUTTON` line with the button and its state, or an `INPUT` line with the port's value. */
export interface PortRecord {
  readonly kind: "button" | "input";
  readonly time: number;
  readonly values: readonly number[];
}

/** All that an ASC file says. */
export interface AscContent {
  /** The `**` lines at the top, without the stars. */
  readonly preamble: string[];
  readonly blocks: Block[];
  readonly events: EventRecord[];
  readonly messages: MessageRecord[];
  readonly ports: PortRecord[];
}

/** The tracker's clock is 32 bits of milliseconds. */
export const LAST_STAMP = 2 ** 32;
/** What the tracker stores for a position that it does not have. */
export const MISSING_VALUE = 1e8;

export function parseStamp(token: string | undefined): number {
  const stamp = parseNumber(token) ?? Number.NaN;
  if (stamp >= 0 && stamp <= LAST_STAMP) return stamp;
  throw new EpochalError("corrupt-file", `A time in milliseconds is needed here, not ${quote(token ?? "")}.`);
}

function parseValue(token: string): number {
  const value = parseNumber(token);
  if (value === null) throw new EpochalError("corrupt-file", `${quote(token)} is not a number.`);
  return Math.abs(value) >= MISSING_VALUE ? Number.NaN : value;
}

const VALUE_COUNTS = { fixation: 3, saccade: 6, blink: 0 };

export function parseEvent(
  kind: EventRecord["kind"],
  words: readonly string[],
  block: Block | null,
): EventRecord {
  const [keyword, side] = words;
  if (side !== "L" && side !== "R") {
    throw new EpochalError("corrupt-file", `${keyword} is followed by L or R, not by ${quote(side ?? "")}.`);
  }
  const [start, end] = [parseStamp(words[2]), parseStamp(words[3])];
  const values = words.slice(5).map(parseValue);
  if (values.length < VALUE_COUNTS[kind]) {
    const reason = `${keyword} has ${VALUE_COUNTS[kind]} values after its duration, but here are ${values.length}.`;
    throw new EpochalError("corrupt-file", reason);
  }
  return { kind, eye: side === "L" ? "left" : "right", start, end, values, block };
}

export function parsePort(kind: PortRecord["kind"], words: readonly string[]): PortRecord {
  const count = kind === "button" ? 2 : 1;
  const values = words.slice(2, 2 + count).map(parseValue);
  if (values.length < count || !values.every(Number.isInteger)) {
    const wanted = kind === "button" ? "the button and its state" : "the port's value";
    throw new EpochalError("corrupt-file", `${words[0]} needs a time and ${wanted}, as whole numbers.`);
  }
  return { kind, time: parseStamp(words[1]), values };
}

export function parseMessage(line: string): MessageRecord {
  const [head, stamp] = /^\S+\s*(\S*)/.exec(line) ?? [""];
  return { time: parseStamp(stamp), text: line.slice(head.length).trim(), continuation: [] };
}
