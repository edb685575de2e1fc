// What a written file has that strict readers, or readers of a window, will not take as we do.
import type { NoticeOptions } from "@epochal/core-spec";
import { counted, describeBytes } from "@epochal/core-spec/plugin";
import type { Header } from "../header/layout.js";
import { EARLIEST_YEAR, EARLY_DATE } from "../header/start.js";
import type { AnnotationSignal } from "./annotation-signal.js";

/** The limits of EDFlib, which pyedflib is built on. One signal holds the annotations. */
const [MOST_CHANNELS, LARGEST_RECORD] = [639, 10 * 2 ** 20];

export function reportDifferences(
  { fields, signals, recordBytes }: Header,
  { moved }: AnnotationSignal,
  { onNotice }: NoticeOptions,
): void {
  const early = EARLY_DATE.exec(fields.recording)?.[1];
  const messages = [
    early &&
      `Strict readers refuse a date before ${EARLIEST_YEAR}, so the header's date is withheld. Epochal reads ${early} back, and other programs see no date, or 1 January 1985.`,
    moved > 0 &&
      `There was no room for ${counted(moved, "annotation")} of a burst in the record of their time. Their times are right, but a program that reads only a part of the file may miss them.`,
    signals.length > MOST_CHANNELS && `pyedflib will not open a file of over ${MOST_CHANNELS} channels.`,
    recordBytes > LARGEST_RECORD &&
      `The annotations make a record of ${describeBytes(recordBytes)}, which pyedflib may refuse.`,
  ];
  for (const message of messages) if (message) onNotice?.({ code: "differs-elsewhere", message });
}
