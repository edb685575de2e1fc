import { EpochalError, type NoticeOptions, type Place } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import { findEntry, type Sections, wholeNumber } from "../text/sections.js";

/** What the header says about the data file, whatever its encoding. */
export interface Layout {
  readonly header: Sections;
  readonly names: readonly string[];
  /** The physical value of a stored 1, per channel. */
  readonly steps: readonly number[];
  /** Each channel's samples are together. Otherwise each sample's channels are. */
  readonly vectorised: boolean;
}

/** The value of an entry that is one of a few words, in capitals. The first is the default. */
export function choice<Word extends string>(
  header: Sections,
  section: string,
  key: string,
  words: readonly Word[],
): Word {
  const entry = findEntry(header, section, key);
  const word = entry ? words.find((candidate) => candidate === entry.value.toUpperCase()) : words[0];
  if (word) return word;
  throw new EpochalError(
    "unsupported",
    `${quote(entry?.value)} is none of ${words.join(", ")}.`,
    entry?.place,
  );
}

/** The value of an entry that is a count, 0 by default. */
export function count(header: Sections, section: string, key: string): number {
  const entry = findEntry(header, section, key);
  return entry ? wholeNumber(entry, 0) : 0;
}

/** Checks the samples that the data file holds against the header's `DataPoints`. The file wins. */
export function checkLength(
  { header }: Layout,
  nTimes: number,
  place: Place,
  { onNotice }: NoticeOptions,
): void {
  if (nTimes === 0) throw new EpochalError("truncated-file", "The data file holds no whole sample.", place);
  const stated = count(header, "Common Infos", "DataPoints");
  if (stated === 0 || stated === nTimes) return;
  onNotice?.({
    code: stated > nTimes ? "truncated-file" : "length-mismatch",
    message: `The header counts ${stated} samples, and ${nTimes} whole ones were read.`,
    place,
  });
}
