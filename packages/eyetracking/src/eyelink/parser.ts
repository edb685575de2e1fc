import { EpochalError, isEpochalError, type KnownCode, type Notice } from "@epochal/core-spec";
import { counted, decodeText, quote } from "@epochal/core-spec/plugin";
import { CARRIAGE_RETURN, LINE_FEED } from "../gaze/lines.js";
import { type Block, openBlock, RowStore } from "./block.js";
import { columnsOf, eyesIn } from "./layout.js";
import {
  type AscContent,
  type EventRecord,
  LAST_STAMP,
  type MessageRecord,
  parseEvent,
  parseMessage,
  parsePort,
  parseStamp,
} from "./records.js";
import { parseNumber, RowScanner } from "./row-scanner.js";

const EVENT_KINDS = new Map(Object.entries({ FIX: "fixation", SACC: "saccade", BLINK: "blink" } as const));
/** Milliseconds by which a block's first sample may come before its `START`. */
const EARLY_SAMPLE = 1000;
const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** Takes the lines of an ASC file in order, and gathers what they say. */
export class AscParser {
  readonly #content: AscContent = { preamble: [], blocks: [], events: [], messages: [], ports: [] };
  readonly #scanner = new RowScanner();
  readonly #rows = new RowStore();
  readonly #notify: (notice: Notice) => void;
  readonly #encoding: string | undefined;
  /** The start lines that have had no end yet, by kind and eye. */
  readonly #started = new Map<string, { line: number; time: number }>();
  /** The lines of each kind of repair, so that each kind gets one notice. */
  readonly #repairs = {
    unfinished: [] as number[],
    skipped: [] as number[],
    legacy: [] as number[],
    mended: [] as number[],
    empty: [] as number[],
  };
  #line = 0;
  #block: Block | null = null;
  /** The message on the line before, which this line may continue. */
  #message: MessageRecord | null = null;

  constructor(notify: (notice: Notice) => void, encoding?: string) {
    this.#notify = notify;
    this.#encoding = encoding;
  }

  /** `bytes` are whole lines. Where the last `isCut`, a fault in it is a notice and not an error. */
  take(bytes: Uint8Array, isCut: boolean): void {
    try {
      for (let at = 0; at < bytes.length; ) {
        this.#line++;
        const end = this.#takeLine(bytes, at, isCut);
        at = end + (bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
      }
    } catch (error) {
      if (!isEpochalError(error)) throw error;
      if (!isCut || error.code !== "corrupt-file") throw error.at({ line: this.#line });
      this.#report(
        "truncated-file",
        "The file ends in the middle of a line, which was left out.",
        this.#line,
      );
    }
  }

  finish(): AscContent {
    this.#closeBlock();
    const { unfinished, skipped, legacy, mended, empty } = this.#repairs;
    unfinished.push(...[...this.#started.values()].map(({ line }) => line));
    const summaries = [
      [
        "event-mended",
        mended,
        `Took the start of ${counted(mended.length, "eye event")} from its start line, as its end line has none that can be.`,
      ],
      ["event-mended", empty, `Left out ${counted(empty.length, "eye event")} with an end before its start.`],
      [
        "event-unfinished",
        unfinished,
        `Left out ${counted(unfinished.length, "eye event")} with a start but no end.`,
      ],
      [
        "lines-skipped",
        skipped,
        `Skipped ${counted(skipped.length, "line")} of no known kind, or outside a block.`,
      ],
      [
        "encoding-assumed",
        legacy,
        `Read ${counted(legacy.length, "line")} as Windows-1252, not being UTF-8.`,
      ],
    ] as const;
    for (const [code, lines, message] of summaries)
      if (lines.length > 0) this.#report(code, message, lines[0]);
    return this.#content;
  }

  #report(code: KnownCode, message: string, line: number): void {
    this.#notify({ code, message, place: { line } });
  }

  /** Returns the index of the line's ending. */
  #takeLine(bytes: Uint8Array, from: number, isCut: boolean): number {
    let at = from;
    while (bytes[at] === 32 || bytes[at] === 9) at++;
    const block = this.#block;
    if (block && bytes[at] >= 48 && bytes[at] <= 57) {
      const end = this.#scanner.scan(bytes, at);
      if (!this.#message || this.#isSample(block, this.#message)) {
        this.#addSample(block, isCut);
        return end;
      }
    }
    let end = at;
    while (bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN) end++;
    if (end > at) this.#takeText(this.#decode(bytes.subarray(at, end)).trim());
    return end;
  }

  /** Each line is decoded on its own, as the tracker and the display computer may differ in encoding. */
  #decode(bytes: Uint8Array): string {
    try {
      if (this.#encoding === undefined) return UTF8.decode(bytes);
    } catch {
      this.#repairs.legacy.push(this.#line);
    }
    return decodeText(bytes, { encoding: this.#encoding ?? "windows-1252" });
  }

  /** A line of numbers after a message may be the rest of it, as a calibration's coefficients are. */
  #isSample(block: Block, message: MessageRecord): boolean {
    const { values, count, statusAt } = this.#scanner;
    if (values[0] < block.start - EARLY_SAMPLE) return statusAt >= 0;
    if (!message.text.startsWith("!CAL")) return true;
    return values[0] >= block.lastStamp && (statusAt >= 0 || count - 1 === block.columns?.length);
  }

  #addSample(block: Block, isCut: boolean): void {
    const scanner = this.#scanner;
    const { values, count } = scanner;
    this.#message = null;
    if (count < 0 || (isCut && block.hasStatus && scanner.statusAt < 0)) {
      throw new EpochalError(
        "corrupt-file",
        "This sample holds something that is neither a number nor a status.",
      );
    }
    if (!block.columns) {
      if (block.eyes.length === 0)
        throw new EpochalError("corrupt-file", "The block does not say which eye it follows.");
      block.columns = columnsOf(block.eyes, block.sampleWords, scanner);
      block.hasStatus = scanner.statusAt >= 0;
    }
    if (count !== block.columns.length + 1) {
      const reason = `This sample has ${counted(count - 1, "value")} after its time, but the block's first has ${block.columns.length}.`;
      throw new EpochalError("corrupt-file", reason);
    }
    const stamp = values[0];
    if (!(stamp >= block.lastStamp && stamp <= LAST_STAMP)) {
      const reason =
        stamp < block.lastStamp ? `is before that of the last, ${block.lastStamp}` : "is not a tracker's";
      throw new EpochalError("corrupt-file", `The time of this sample, ${stamp}, ${reason}.`);
    }
    block.lastStamp = stamp;
    if (scanner.hasFraction) block.hasFractions = true;
    this.#rows.add(block, values, count);
  }

  #takeText(text: string): void {
    const { preamble, messages } = this.#content;
    const previous = this.#message;
    this.#message = null;
    if (/^MSG\s/.test(text)) {
      this.#message = parseMessage(text);
      messages.push(this.#message);
    } else if (text.startsWith("**")) preamble.push(text.slice(2).trim());
    else if (!this.#takeKeyword(text.split(/\s+/))) {
      // Samples end with a status column. One outside a block is not the rest of a message.
      if (previous && !/^\d.*\s\.\.\./.test(text)) {
        previous.continuation.push(text);
        this.#message = previous;
      } else if (!/^(?:[#;/]|>>>|$)/.test(text)) this.#repairs.skipped.push(this.#line);
    }
  }

  #takeKeyword(words: string[]): boolean {
    const [keyword] = words;
    const { ports, blocks } = this.#content;
    const name = keyword.slice(1);
    const kind = EVENT_KINDS.get(name);
    if (kind && keyword[0] === "S") {
      const earlier = this.#started.get(name + words[1]);
      if (earlier) this.#repairs.unfinished.push(earlier.line);
      if (/^[LR]$/.test(words[1]))
        this.#started.set(name + words[1], { line: this.#line, time: parseNumber(words[2]) ?? Number.NaN });
    } else if (kind && keyword[0] === "E") {
      this.#addEvent(
        parseEvent(kind, words, this.#block ?? blocks.at(-1) ?? null),
        this.#started.get(name + words[1])?.time,
      );
      this.#started.delete(name + words[1]);
    } else if (keyword === "BUTTON" || keyword === "INPUT") {
      ports.push(parsePort(keyword === "BUTTON" ? "button" : "input", words));
    } else if (keyword === "START") {
      const opened = openBlock(this.#line, parseStamp(words[1]), eyesIn(words));
      this.#closeBlock();
      this.#block = opened;
      blocks.push(opened);
    } else return this.#block !== null && this.#takeBlockLine(this.#block, words);
    return true;
  }

  /** The tracker prints the largest stamp, or 0, for a start that it has lost, and ends a blink of no samples before its start. */
  #addEvent(event: EventRecord, started = Number.NaN): void {
    const isEarly = event.block !== null && event.start < event.block.start - EARLY_SAMPLE;
    const isMended = (event.start > event.end || isEarly) && started <= event.end && started !== event.start;
    if (isMended) this.#repairs.mended.push(this.#line);
    if (isMended || event.start <= event.end)
      this.#content.events.push(isMended ? { ...event, start: started } : event);
    else this.#repairs.empty.push(this.#line);
  }

  #takeBlockLine(block: Block, words: string[]): boolean {
    const [keyword] = words;
    if (keyword === "END") {
      block.end = parseStamp(words[1]);
      const [x, y] = words.includes("RES") ? words.slice(words.indexOf("RES") + 1).map(parseNumber) : [];
      if (x && y && x > 0 && y > 0) block.resolution = [x, y];
      this.#closeBlock();
    } else if (keyword === "SAMPLES" || keyword === "EVENTS") {
      if (keyword === "EVENTS") block.eventWords = words;
      else block.sampleWords = words;
      if (keyword === "SAMPLES" && !block.columns && eyesIn(words).length > 0) block.eyes = eyesIn(words);
      if (words.includes("RATE") && (keyword === "SAMPLES" || block.rate === null)) {
        block.rate = positiveAfter(words, "RATE");
      }
    } else if (keyword === "PUPIL") block.pupilMeasure = words[1]?.toLowerCase() ?? null;
    else if (keyword === "PRESCALER") block.prescaler = positiveAfter(words, keyword);
    else if (keyword === "VPRESCALER") block.velocityPrescaler = positiveAfter(words, keyword);
    else return false;
    return true;
  }

  #closeBlock(): void {
    const block = this.#block;
    if (!block) return;
    this.#rows.flush(block);
    this.#block = null;
    if (block.end === null)
      this.#report("block-unclosed", "This block has no END, so it ends at its last sample.", block.line);
  }
}

function positiveAfter(words: readonly string[], keyword: string): number {
  const word = words[words.indexOf(keyword) + 1];
  const value = parseNumber(word) ?? Number.NaN;
  if (value >= 1 && value <= 1e5) return value;
  throw new EpochalError(
    "corrupt-file",
    `${keyword} is a number from 1 to 100000, not ${quote(word ?? "")}.`,
  );
}
