import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { counted, quoteList } from "../../diagnostics/phrases.js";
import type { Annotation } from "../../spec/annotations/annotation.js";
import type { Annotations } from "../../spec/annotations/annotations.js";
import type { Raw } from "../../spec/containers/raw.js";
import type { Channel } from "../../spec/info/channel.js";
import type { Info } from "../../spec/info/info.js";
import { canonicalJson } from "../../spec/values/json.js";

const ANNOTATION_PARTS: Record<string, (item: Annotation) => unknown> = {
  "exact onset": (item) => item.onset,
  "exact duration": (item) => item.duration,
  description: (item) => item.description,
  channels: (item) => item.chNames.toSorted(),
  extras: (item) => ({ ...item.extras, ...item.unknownFields }),
  "HED string": (item) => item.hed,
  id: (item) => item.id,
  lock: (item) => item.locked,
};

const CHANNEL_PARTS: Record<string, (channel: Channel) => unknown> = {
  name: (channel) => channel.name,
  type: (channel) => channel.type,
  unit: (channel) => channel.unit,
  position: (channel) => channel.loc,
  coil: (channel) => channel.coilType,
};

const INFO_PARTS: Record<string, (info: Info) => unknown> = {
  "exact sampling rate": (info) => info.sfreq,
  "acquisition's start": (info) => info.measDate,
  "bad channels": (info) => info.channels.map(({ name }) => info.bads.includes(name)),
  "exact filter limits": (info) => [info.highpass, info.lowpass],
  "line frequency": (info) => info.lineFreq,
  description: (info) => info.description,
  experimenter: (info) => info.experimenter,
  project: (info) => [info.projId, info.projName],
  "time zone": (info) => info.utcOffset,
  subject: (info) => info.subject,
  device: (info) => info.device,
  digitisation: (info) => info.dig,
  "coordinate transforms": (info) => [info.devHeadT, info.ctfHeadT, info.devCtfT],
  projections: (info) => info.projs,
  compensation: (info) => info.comps,
  "re-referencing flag": (info) => info.customRefApplied,
};

function annotationLosses(given: Annotations, kept: Annotations): string[] {
  // One that does not come back by itself lacks every part, which is said once.
  const gone = Math.max(0, given.length - kept.length);
  const losses = Object.entries(ANNOTATION_PARTS).flatMap(([name, part]) => {
    const remaining = new Map<string, number>();
    for (const item of kept) {
      const key = canonicalJson(part(item));
      remaining.set(key, (remaining.get(key) ?? 0) + 1);
    }
    const lost = given.items.filter((item) => {
      const key = canonicalJson(part(item));
      const count = remaining.get(key) ?? 0;
      remaining.set(key, count - 1);
      return count <= 0;
    });
    return lost.length > gone ? `the ${name} of ${counted(lost.length - gone, "annotation")}` : [];
  });
  if (gone > 0) losses.unshift(`${gone} of ${counted(given.length, "annotation")} as a separate one`);
  const hed = ({ header }: Annotations): string => canonicalJson([header.hedVersion, header.hedDefinitions]);
  return hed(given) === hed(kept) ? losses : [...losses, "the HED version and definitions"];
}

function recordingLosses(given: Raw, kept: Raw): string[] {
  const differ = <Item>(part: (item: Item) => unknown, a: Item, b: Item): boolean =>
    canonicalJson(part(a)) !== canonicalJson(part(b));
  const ofChannels = Object.entries(CHANNEL_PARTS).flatMap(([name, part]) => {
    const changed = given.info.channels.filter((channel, i) => differ(part, channel, kept.info.channels[i]));
    return changed.length > 0 ? `the ${name} of ${counted(changed.length, "channel")}` : [];
  });
  const foreign = Object.keys(given.info.foreign).filter((key) => !(key in kept.info.foreign));
  return [
    ...ofChannels,
    ...Object.entries(INFO_PARTS).flatMap(([name, part]) =>
      differ(part, given.info, kept.info) ? `the ${name}` : [],
    ),
    ...(given.firstSample === kept.firstSample ? [] : ["the first sample's number"]),
    ...(foreign.length > 0 ? [`the fields that came from ${quoteList(foreign)}`] : []),
    ...annotationLosses(given.annotations, kept.annotations),
  ];
}

const REPORT_LOSSES: Declared<{ format: string }> = {
  of: "reportLosses",
  keys: { format: true },
  servesPlugins: true,
};

/**
 * For a writer: compares a value with what its file will give back, sample values aside, and sends one
 * `not-kept` notice that lists the differences. So the list cannot drift from what the format does.
 */
export function reportLosses<Kind extends Raw | Annotations>(
  given: Kind,
  kept: Kind,
  options: NoticeOptions & { format: string },
): void {
  const { format, onNotice } = takeOptions(options, REPORT_LOSSES);
  const origin = ({ origTime, offset }: Annotations): string => canonicalJson([origTime, offset]);
  const losses =
    given.type === "raw"
      ? recordingLosses(given, kept as Raw)
      : [
          ...(origin(given) === origin(kept as Annotations) ? [] : ["the origin as stated"]),
          ...annotationLosses(given, kept as Annotations),
        ];
  if (losses.length > 0)
    onNotice({
      code: "not-kept",
      message: `${format} does not keep: ${losses.join("; ")}.`,
      facts: { lost: losses },
    });
}
