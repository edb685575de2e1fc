import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, passOn, takeOptions } from "../../diagnostics/options/take.js";
import { counted, quoteList } from "../../diagnostics/phrases.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { Annotation, type AnnotationInit } from "../annotations/annotation.js";
import { Annotations } from "../annotations/annotations.js";
import type { Events } from "../events/events.js";
import { KIND_VERSIONS } from "../generated/kinds.js";
import type { DecisionsJson } from "../generated/wire-types.js";
import { Rational } from "../time/rational.js";
import { sampleToTime, timeToSample } from "../time/samples.js";
import { JsonBacked } from "../values/identity.js";
import { frozenCopy, type JsonObject } from "../values/json.js";
import { epochNames, findRejected } from "./epochs.js";
import {
  type ComponentChoice,
  clockOf,
  type RejectedEpoch,
  type Reviewable,
  type ReviewedRecording,
} from "./parts.js";
import { describeRecording, recognise } from "./recognise.js";
import { changesBetween, detectorOf, revise } from "./spans.js";

type Defaulted = "badChannels" | "goodChannels" | "rejectedEpochs" | "components" | "unknownFields";

export interface DecisionsInit
  extends Pick<Decisions, "recording">,
    Partial<Pick<Decisions, Defaulted>>,
    NoticeOptions {
  readonly added?: readonly AnnotationInit[];
  readonly removed?: readonly AnnotationInit[];
  readonly accepted?: readonly AnnotationInit[];
}

const NEW_DECISIONS: Declared<DecisionsInit> = {
  of: "new Decisions",
  keys: {
    recording: true,
    badChannels: true,
    goodChannels: true,
    added: true,
    removed: true,
    accepted: true,
    rejectedEpochs: true,
    components: "nullable",
    unknownFields: true,
  },
  derived: ["type"],
};

const ABOUT: Declared<TaskOptions & { name?: string }> = { of: "Decisions.about", keys: { name: true } };

const rising = (indices: readonly number[]): number[] => [...new Set(indices)].sort((a, b) => a - b);

function frozenRecording(recording: ReviewedRecording): ReviewedRecording {
  if (!recording?.probes) throw badArgument("Start from Decisions.about(data).", "recording");
  const { chNames, landmarks, probes } = recording;
  return Object.freeze({
    ...recording,
    chNames: frozenCopy(chNames),
    landmarks: Object.freeze([...landmarks]),
    probes: Object.freeze(probes.map((one) => Object.freeze({ ...one, chNames: frozenCopy(one.chNames) }))),
  });
}

/**
 * What a reviewer decided about one recording: its spans, channels, epochs and components. It is immutable. The
 * viewer saves one, and the jobs of `@epochal/pipeline` take it as `decisions`. Onsets count from the first sample.
 */
export class Decisions extends JsonBacked {
  readonly type = "decisions";
  readonly recording: ReviewedRecording;
  readonly badChannels: readonly string[];
  /** They are good, whatever the file or a detector says. */
  readonly goodChannels: readonly string[];
  /** Annotations to add. One that was moved is both removed and added. */
  readonly added: readonly Annotation[];
  /** Annotations to take out, and a detector's marks that were thrown out. */
  readonly removed: readonly Annotation[];
  /** A detector's marks that were accepted. They are added where they lack. */
  readonly accepted: readonly Annotation[];
  readonly rejectedEpochs: readonly RejectedEpoch[];
  readonly components: ComponentChoice | null;
  /** Wire fields from a later version of the specification, its `spec` among them, kept as they came. */
  readonly unknownFields: JsonObject;

  constructor(init: DecisionsInit) {
    init = takeOptions(init, NEW_DECISIONS);
    super();
    const { added = [], removed = [], accepted = [], rejectedEpochs = [], components = null } = init;
    const sorted = (items: readonly AnnotationInit[]): readonly Annotation[] =>
      new Annotations({ items, onNotice: init.onNotice }).items;
    this.recording = frozenRecording(init.recording);
    this.badChannels = frozenCopy([...new Set(init.badChannels)]);
    this.goodChannels = frozenCopy([...new Set(init.goodChannels)]);
    const both = this.badChannels.filter((name) => this.goodChannels.includes(name));
    if (both.length > 0)
      throw badArgument(`These are both bad and good: ${quoteList(both)}.`, "goodChannels");
    this.added = sorted(added);
    this.removed = sorted(removed);
    this.accepted = sorted(accepted);
    if (
      !rejectedEpochs.every(({ sample, label }) => Number.isSafeInteger(sample) && typeof label === "string")
    )
      throw badArgument("An epoch is named by a whole sample and a label.", "rejectedEpochs");
    this.rejectedEpochs = frozenCopy(rejectedEpochs.toSorted((a, b) => a.sample - b.sample));
    this.components =
      components &&
      frozenCopy({
        ...components,
        exclude: rising(components.exclude),
        reviewed: rising(components.reviewed),
      });
    this.unknownFields = frozenCopy(init.unknownFields ?? {});
    Object.freeze(this);
  }

  /** No decisions yet, about a recording or epochs. A few samples are read, to know them again. `name` is for messages. */
  static async about(data: Reviewable, options: TaskOptions & { name?: string } = {}): Promise<Decisions> {
    options = takeOptions(options, ABOUT);
    return new Decisions({ recording: await describeRecording(data, options.name ?? null, options) });
  }

  /** The name of the file of decisions that lies beside a recording: `a_raw.fif` has `a-decisions.json`. */
  static fileNameFor(recording: string): string {
    return `${recording.replace(/(?:[-_]raw)?\.[^.]*(?:\.gz)?$/i, "")}-decisions.json`;
  }

  /** Whether an annotation is a bad span as the detectors of `@epochal/clean` mark them, and so open to review. */
  static isProposal(item: Annotation): boolean {
    return item.isBad && !item.locked && detectorOf(item) !== undefined;
  }

  /** The sample and the label by which the epoch of each event would be rejected. */
  static epochsOf(events: Events): RejectedEpoch[] {
    return epochNames(events);
  }

  /** A copy with other fields. */
  with(changes: Partial<DecisionsInit>): Decisions {
    checkKeys(changes, { ...NEW_DECISIONS, of: "Decisions.with" });
    return new Decisions(passOn({ ...this, ...changes }));
  }

  /**
   * These decisions on the clock of some data, which may have been cleaned, cropped, converted or cut since. Data of
   * another recording are an `other-recording` error. The other methods expect decisions that have been through this.
   */
  async fitTo(data: Reviewable, options: TaskOptions = {}): Promise<Decisions> {
    options = takeOptions(options, { of: "Decisions.fitTo", keys: {} });
    const [from, to] = [this.recording, clockOf(data)];
    const shift = await recognise(from, data, options);
    const moved = (items: readonly Annotation[]): Annotation[] =>
      items.map((item) => new Annotation(item, item.onset.add(shift)));
    const renumbered = (sample: number): number =>
      to.firstSample + timeToSample(sampleToTime(sample - from.firstSample, from.sfreq).add(shift), to.sfreq);
    return this.with({
      recording: {
        ...from,
        ...to,
        landmarks: from.landmarks.map((onset) => onset.add(shift)),
        probes: from.probes.map((probe) => ({ ...probe, onset: probe.onset.add(shift) })),
      },
      added: moved(this.added),
      removed: moved(this.removed),
      accepted: moved(this.accepted),
      rejectedEpochs: this.rejectedEpochs.map((epoch) => ({ ...epoch, sample: renumbered(epoch.sample) })),
    });
  }

  /** The annotations without the removed ones, and with the added and accepted ones. Doing it again changes nothing. */
  revise(annotations: Annotations, options: NoticeOptions = {}): Annotations {
    options = takeOptions(options, { of: "Decisions.revise", keys: {} });
    return revise(annotations, this, this.#step, options);
  }

  /** With `added` and `removed` such that `revise` makes the second set of the first. */
  withChanges(before: Annotations, after: Annotations): Decisions {
    return this.with(changesBetween(before, after, this.#step));
  }

  /** For each rejected epoch, its positions among these events. `annotations` are those of their recording. */
  findEpochs(events: Events, annotations?: Annotations): number[][] {
    const known = annotations?.count().keys() ?? [];
    return findRejected(this.rejectedEpochs, events, this.recording.sfreq.toNumber(), known);
  }

  get #step(): Rational {
    return Rational.ONE.div(this.recording.sfreq);
  }

  override toString(): string {
    const counts: [number, string, string][] = [
      [this.badChannels.length, "channel", "bad"],
      [this.goodChannels.length, "channel", "good"],
      [this.added.length, "annotation", "added"],
      [this.removed.length, "annotation", "removed"],
      [this.accepted.length, "mark", "accepted"],
      [this.rejectedEpochs.length, "epoch", "rejected"],
      [this.components?.exclude.length ?? 0, "component", "excluded"],
    ];
    const parts = counts.flatMap(([count, noun, verb]) =>
      count > 0 ? `${counted(count, noun)} ${verb}` : [],
    );
    return `decisions: ${parts.join(", ") || "none"}`;
  }

  toJSON(): DecisionsJson {
    const { recording, components } = this;
    const flat = <Part extends { unknownFields?: JsonObject }>({ unknownFields, ...plain }: Part) => ({
      ...plain,
      ...unknownFields,
    });
    return {
      spec: KIND_VERSIONS.decisions,
      type: this.type,
      bad_channels: this.badChannels,
      good_channels: this.goodChannels,
      added: this.added.map((item) => item.toJSON()),
      removed: this.removed.map((item) => item.toJSON()),
      accepted: this.accepted.map((item) => item.toJSON()),
      rejected_epochs: this.rejectedEpochs.map(flat),
      components: components && flat(components),
      recording: {
        name: recording.name,
        sfreq: recording.sfreq.toString(),
        first_sample: recording.firstSample,
        duration: recording.duration?.toString() ?? null,
        meas_date: recording.measDate,
        ch_names: recording.chNames,
        landmarks: recording.landmarks.map(String),
        probes: recording.probes.map(({ onset, chNames, rises, unknownFields }) => ({
          onset: onset.toString(),
          ch_names: chNames,
          rises,
          ...unknownFields,
        })),
        ...recording.unknownFields,
      },
      ...this.unknownFields,
    };
  }
}
