import { type NoticeOptions, Rational, type Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { concatSources, JOINT_MARKS } from "@epochal/core-spec/plugin";
import { alignForJoining, expectList } from "../channels/matching.js";

const CONCATENATE_RAWS: Declared<NoticeOptions> = {
  of: "concatenateRaws",
  keys: {},
  mne: { eventsList: { note: "Annotations follow their data, so find the events after joining." } },
};

/**
 * Recordings end to end, lazily, with the first one's date and first sample. Channels are matched by name. Each
 * annotation stays on its data, and each joint gets the instants `BAD boundary`, which no epoch crosses, and `EDGE
 * boundary`, which no filter crosses. An id that an earlier recording has gets a suffix, and its references follow.
 */
export function concatenateRaws(raws: readonly Raw[], options: NoticeOptions = {}): Raw {
  options = takeOptions(options, CONCATENATE_RAWS);
  const { parts, info } = alignForJoining(expectList(raws, "raw"), options);
  const starts = [Rational.ZERO];
  for (const [i, part] of parts.slice(0, -1).entries()) starts.push(starts[i].add(part.duration));
  const [first, ...rest] = parts.map(({ annotations }, i) =>
    annotations.clearDanglingRefs().with({ origTime: null, offset: null }).shift(starts[i]),
  );
  const joints = starts
    .slice(1)
    .flatMap((onset) => JOINT_MARKS.map((description) => ({ onset, description })));
  const data = concatSources(
    parts.map(({ source }) => source),
    1,
  );
  const annotations = first.join(rest, options).append(joints);
  return parts[0].with({ info, data, annotations, onNotice: options.onNotice });
}
