import { quote } from "../../diagnostics/phrases.js";
import { Decisions } from "../decisions/decisions.js";
import type { ReviewedRecording } from "../decisions/parts.js";
import type { Description } from "../describe/description.js";
import { list, listCounts, tally } from "../describe/words.js";
import {
  COMPONENT_CHOICE_FIELDS,
  DECISIONS_FIELDS,
  PROBE_FIELDS,
  REJECTED_EPOCH_FIELDS,
  REVIEWED_RECORDING_FIELDS,
} from "../generated/fields.js";
import { decisions as schema } from "../generated/validators.js";
import type { DecisionsJson, ReviewedRecordingJson } from "../generated/wire-types.js";
import { Rational } from "../time/rational.js";
import { checkAnnotation } from "../validation/annotations.js";
import {
  asList,
  checkDate,
  checkFieldNames,
  checkFraction,
  documentCheck,
  eachObject,
  isObject,
} from "../validation/document.js";
import type { JsonObject } from "../values/json.js";
import { buildAnnotation } from "../wire/annotations.js";
import { laterFieldsOf, unknownFieldsOf } from "../wire/unknown-fields.js";

export const check = /* @__PURE__ */ documentCheck(schema, DECISIONS_FIELDS, (document, path, context) => {
  const { recording, components } = document;
  const { report } = context;
  for (const fields of [["added", "accepted"], ["removed"]]) {
    const ids = new Set<string>();
    for (const field of fields) {
      eachObject(document[field], `${path}/${field}`, context, (item, at) => {
        checkAnnotation(item, at, context);
        if (typeof item.id === "string" && ids.size === ids.add(item.id).size)
          report.error("duplicate-id", `${at}/id`, `An earlier annotation has the id ${quote(item.id)} too.`);
      });
    }
  }
  const bad = new Set(asList(document.bad_channels));
  for (const [index, name] of asList(document.good_channels).entries()) {
    if (bad.has(name))
      report.error("bad-value", `${path}/good_channels/${index}`, `${quote(name)} is a bad channel too.`);
  }
  eachObject(document.rejected_epochs, `${path}/rejected_epochs`, context, (epoch, at) =>
    checkFieldNames(epoch, REJECTED_EPOCH_FIELDS, at, context),
  );
  if (isObject(components))
    checkFieldNames(components, COMPONENT_CHOICE_FIELDS, `${path}/components`, context);
  if (!isObject(recording)) return;
  const inner = `${path}/recording`;
  checkFieldNames(recording, REVIEWED_RECORDING_FIELDS, inner, context);
  checkDate(recording.meas_date, `${inner}/meas_date`, context);
  for (const field of ["sfreq", "duration"]) checkFraction(recording[field], inner, field, context);
  for (const [index, onset] of asList(recording.landmarks).entries())
    checkFraction(onset, `${inner}/landmarks`, index, context);
  eachObject(recording.probes, `${inner}/probes`, context, (probe, at) => {
    checkFieldNames(probe, PROBE_FIELDS, at, context);
    checkFraction(probe.onset, at, "onset", context);
  });
});

function later(part: object, known: ReadonlySet<string>): { unknownFields?: JsonObject } {
  const unknownFields = unknownFieldsOf(part, known);
  return unknownFields ? { unknownFields } : {};
}

function buildRecording(recording: ReviewedRecordingJson): ReviewedRecording {
  const { name = null, duration, landmarks = [], probes = [] } = recording;
  return {
    name,
    sfreq: Rational.from(recording.sfreq),
    firstSample: recording.first_sample ?? 0,
    duration: duration ? Rational.from(duration) : null,
    measDate: recording.meas_date ?? null,
    chNames: recording.ch_names ?? [],
    landmarks: landmarks.map((onset) => Rational.from(onset)),
    probes: probes.map((probe) => ({
      onset: Rational.from(probe.onset),
      chNames: probe.ch_names,
      rises: probe.rises,
      ...later(probe, PROBE_FIELDS),
    })),
    ...later(recording, REVIEWED_RECORDING_FIELDS),
  };
}

export function build(document: DecisionsJson): Decisions {
  const { components } = document;
  return new Decisions({
    recording: buildRecording(document.recording),
    badChannels: document.bad_channels,
    goodChannels: document.good_channels,
    added: document.added?.map(buildAnnotation),
    removed: document.removed?.map(buildAnnotation),
    accepted: document.accepted?.map(buildAnnotation),
    rejectedEpochs: document.rejected_epochs?.map((epoch) => ({
      sample: epoch.sample,
      label: epoch.label,
      ...later(epoch, REJECTED_EPOCH_FIELDS),
    })),
    components: components && {
      decomposition: components.decomposition,
      file: components.file ?? null,
      exclude: components.exclude,
      reviewed: components.reviewed ?? [],
      ...later(components, COMPONENT_CHOICE_FIELDS),
    },
    unknownFields: laterFieldsOf(document, DECISIONS_FIELDS),
  });
}

const byDescription = (items: Decisions["added"]): string =>
  listCounts(tally(items.map(({ description }) => description)));

export const description: Description<Decisions> = {
  summary: String,
  facts: ({ recording, components, ...decided }) => ({
    recording: recording.name,
    bad_channels: decided.badChannels,
    good_channels: decided.goodChannels,
    n_added: decided.added.length,
    n_removed: decided.removed.length,
    n_accepted: decided.accepted.length,
    n_rejected_epochs: decided.rejectedEpochs.length,
    decomposition: components?.file ?? null,
    exclude: components?.exclude ?? [],
  }),
  rows: ({ recording, components, ...decided }) => ({
    Recording: recording.name,
    "Bad channels": list(decided.badChannels),
    "Good channels": list(decided.goodChannels),
    Added: byDescription(decided.added),
    Removed: byDescription(decided.removed),
    Accepted: byDescription(decided.accepted),
    "Rejected epochs": listCounts(tally(decided.rejectedEpochs.map(({ label }) => label))),
    Decomposition: components?.file ?? null,
    "To remove": list(components?.exclude ?? []),
  }),
};
