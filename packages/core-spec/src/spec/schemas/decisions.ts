import { LIMITS } from "../../limits.js";
import { annotation } from "./annotations.js";
import { documentFields } from "./document.js";
import { count, integer, listOf, optional, orNull, record, required, string } from "./schema.js";
import { date, duration, rate, rational } from "./time.js";

const annotations = { ...listOf(annotation), maxItems: LIMITS.annotations };

const probe = record(
  "Probe",
  "The outline of half a second of signal, by which a recording is known again.",
  {
    onset: required(rational, "Seconds from the first sample."),
    ch_names: required(
      { ...listOf(string), minItems: 1, maxItems: 2 },
      "The signal is the first channel, less the second if there is one.",
    ),
    rises: required(
      { ...string, pattern: "^[01]{16}$" },
      "The signal is averaged in 17 steps of 1/32 s. For each step but the first: 1 if it is above the one before.",
    ),
  },
);

const recording = record("ReviewedRecording", "The recording that decisions are about.", {
  name: optional(orNull(string), "The name of the file that was reviewed. It is only for messages."),
  sfreq: required(rate, "The rate that samples count at."),
  first_sample: optional(integer, "The number of the first sample. The default is 0."),
  duration: optional(orNull(duration), "Seconds. It is unknown when epochs were reviewed."),
  meas_date: optional(orNull(date), "The start of the acquisition."),
  ch_names: optional(listOf(string), "Its channels."),
  landmarks: optional(
    listOf(rational),
    "The onsets of some of its events, in seconds from the first sample.",
  ),
  probes: optional({ ...listOf(probe), maxItems: 256 }, "Spread over the recording."),
});

const epoch = record("RejectedEpoch", "An epoch, named by its event.", {
  sample: required(integer, "Counted from the start of the acquisition, as an event's is."),
  label: required(string, "The description of the event's annotation, or else the name of its code."),
});

const components = record(
  "ComponentChoice",
  "The components to remove, and the decomposition that they are of.",
  {
    decomposition: required(
      { ...string, pattern: "^[0-9a-f]{64}$" },
      "The SHA-256 of the canonical JSON of a list of two: its channel names, and its `unmixing`.",
    ),
    file: optional(orNull(string), "The path of its file, from the folder of the decisions."),
    exclude: required(listOf(count), "Counted from 0. They replace the decomposition's own `exclude`."),
    reviewed: optional(listOf(count), "The components that were decided on, and not just left as proposed."),
  },
);

export const decisions = record(
  "Decisions",
  "What a reviewer decided about one recording. Onsets count from its first sample.",
  {
    ...documentFields("decisions"),
    bad_channels: optional(listOf(string), "Channels to mark as bad."),
    good_channels: optional(listOf(string), "Channels that are good, whatever the file or a detector says."),
    added: optional(annotations, "Annotations to add. One that was moved is both removed and added."),
    removed: optional(annotations, "Annotations to take out, and a detector's marks that were thrown out."),
    accepted: optional(annotations, "A detector's marks that were accepted. They are added where they lack."),
    rejected_epochs: optional(listOf(epoch), "Epochs to drop."),
    components: optional(orNull(components), "Null when no decomposition was reviewed."),
    recording: required(recording, "Data that are not of this recording must be refused."),
  },
);
