import { type AnnotationInit, type Info, type Range, sampleToTime } from "@epochal/core-spec";
import { EYE_SKIP } from "../events/eye-event.js";
import { eyeOfChannel } from "../gaze/channels.js";
import { uniteRanges } from "../gaze/ranges.js";
import type { Timeline } from "./timeline.js";

/** `BAD_ACQ_SKIP` between blocks and over holes in them, and a span for each eye that a block did not follow. */
export function gapAnnotations({ placed }: Timeline, info: Info): AnnotationInit[] {
  const span = ({ start, stop }: Range, description: string): AnnotationInit => ({
    onset: sampleToTime(start, info.sfreq),
    duration: sampleToTime(stop - start, info.sfreq),
    description,
  });
  const recorded = uniteRanges(
    placed.flatMap((block): readonly Range[] => (block.runs.length > 0 ? block.runs : [block])),
  );
  const gaps = recorded
    .slice(1)
    .map(({ start }, i) => span({ start: recorded[i].stop, stop: start }, "BAD_ACQ_SKIP"));
  const hasSamples = placed.some(({ runs }) => runs.length > 0);
  const absences = placed.flatMap((part) => {
    const followed: readonly string[] = part.runs.length > 0 || !hasSamples ? part.block.eyes : [];
    const absent = info.channels.filter(
      (channel) => ![...followed, "unknown"].includes(eyeOfChannel(channel)),
    );
    return absent.length > 0 ? { ...span(part, EYE_SKIP), chNames: absent.map(({ name }) => name) } : [];
  });
  return [...gaps, ...absences];
}
