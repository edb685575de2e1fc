import {
  type Epochs,
  isEpochalError,
  isValue,
  KIND_NAMES,
  type Notice,
  type Raw,
  SERIES_TYPES,
  TFR_TYPES,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { baseName, quote } from "@epochal/core-spec/plugin";
import type { ReportContent } from "@epochal/viz";
import { overviewSpectrum, overviewTfr, withTfrWindow } from "../analyses/automatic.js";
import { openAll } from "../files/open.js";
import { INPUT, type InputOptions, type Source } from "../files/options.js";
import { commentOf, nameOf } from "../files/sources.js";
import { term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { reportPooling } from "../preparing/conditions.js";
import { checkEpoching } from "../preparing/epochs.js";
import {
  CLEANING_KEYS,
  cleaningOf,
  EPOCHING,
  type EpochingOptions,
  MNE_EPOCHING,
  refuseEpoching,
} from "../preparing/options.js";
import { toUncut } from "../preparing/uncut.js";
import { sortedSources, studyContent, testsContent } from "./study-report.js";
import { shownEpochs } from "./trials.js";

export interface PrepareReportOptions extends InputOptions, EpochingOptions {}

const PREPARE_REPORT: Declared<PrepareReportOptions> = {
  of: "prepareReport",
  keys: { ...EPOCHING, ...INPUT },
  mne: MNE_EPOCHING,
};

type Options = Job<PrepareReportOptions>;

/** A part that the data do not allow is left out, and the report's notices say why. */
export async function optional<Part>(
  section: string,
  { onNotice }: Job<object>,
  make: () => Promise<Part>,
): Promise<Part | undefined> {
  try {
    return await make();
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted" || error.code === "option-conflict") throw error;
    // A plugin's source may come from an older core-spec, whose errors have a reason alone.
    const { problem = error.reason, remedies = [] } = error;
    const said = advised(`The report has no ${section}. ${problem}`, ...remedies);
    onNotice({ code: "section-skipped", ...said, facts: { section } });
    return undefined;
  }
}

async function spectralParts(
  data: Raw | Epochs,
  epochs: Epochs | undefined,
  options: Options,
): Promise<ReportContent> {
  if (!data.hasChannelType("data") && data.hasChannelType("eyetrack")) return {};
  return {
    spectrum: await optional("spectrum", options, () => overviewSpectrum(data, options)),
    tfr: epochs && (await optional("TFR", options, () => overviewTfr(epochs, options))),
  };
}

async function ofRecording(given: Raw, options: Options): Promise<ReportContent> {
  const { events, onNotice } = options;
  const raw = toUncut(given, { ...cleaningOf(options), ...taskOf(options), onNotice });
  const hasData = raw.hasChannelType("data");
  if (events === undefined && !hasData)
    refuseEpoching(options, CLEANING_KEYS, "on this recording without ", term("events"));
  const cut = (): Promise<Epochs> => shownEpochs(given, withTfrWindow(options));
  // Events that were asked for must be there.
  const epochs =
    events !== undefined ? await cut() : hasData ? await optional("epochs", options, cut) : undefined;
  return { raw, epochs, ...(await spectralParts(raw, epochs, options)) };
}

async function contentOf(source: Source, options: Options): Promise<ReportContent> {
  const values = await openAll(source, [...SERIES_TYPES, "spectrum", ...TFR_TYPES], options);
  const [first] = values;
  if (first.type === "raw") return ofRecording(first, options);
  if (isValue(first, "spectrum", ...TFR_TYPES)) refuseEpoching(options, [], `with ${KIND_NAMES[first.type]}`);
  if (first.type !== "evoked" && values.length > 1) {
    const choices = values.map(commentOf);
    const said = advised(`The report shows only ${quote(choices[0])}.`, {
      goal: "choose another",
      option: "condition",
    });
    options.onNotice({ code: "first-of-several", ...said, facts: { choices } });
  }
  if (first.type === "spectrum") return { spectrum: first };
  if (isValue(first, ...TFR_TYPES)) return { tfr: first };
  if (first.type === "epochs") {
    const epochs = await shownEpochs(first, options);
    return { epochs, ...(await spectralParts(epochs, epochs, options)) };
  }
  return {
    evoked: values.filter((value) => value.type === "evoked").map((value) => toUncut(value, options)),
  };
}

/**
 * The content of a report about a source, with the notices that arose on the way. `save` writes it as one HTML
 * page. A recording gives its traces, its spectrum, epochs from -1 to 1.5 s by default, and their TFR.
 *
 * A list may add the results of tests, which end the report together with a paragraph of methods. With several recordings
 * or sets of epochs, the report is that of a study: it has a table of them in place of their figures.
 */
export async function prepareReport(
  source: Source | readonly Source[],
  options: PrepareReportOptions = {},
): Promise<ReportContent> {
  const job = takeOptions(options, PREPARE_REPORT);
  checkEpoching(job);
  // The recording is cleaned once for its traces and once for its epochs, and says the same both times.
  const notices = new Map<string, Notice>();
  const onNotice = (notice: Notice): void => {
    const key = JSON.stringify([notice.code, notice.message, notice.place]);
    if (!notices.has(key)) job.onNotice(notice);
    notices.set(key, notice);
  };
  const placed = { ...job, onNotice };
  // Several averages in hand are one source, as they are in a file.
  const isList = Array.isArray(source) && !source.every((one) => isValue(one, "evoked", "average_tfr"));
  const { tests, data } = await sortedSources(isList ? source : [source as Source], placed);
  if (data.length !== 1) {
    const content = await studyContent(data, tests, placed);
    return {
      ...content,
      title: data.length > 0 ? "Study report" : tests[0]?.contrast,
      notices: [...notices.values()],
    };
  }
  const content = await contentOf(data[0], placed);
  const { epochs } = content;
  reportPooling("The report's TFR", content.tfr && epochs?.trials, placed);
  const name = nameOf(data[0]);
  const ending = tests.length > 0 && testsContent(epochs ? [{ name: name ?? "", epochs }] : [], tests);
  return { ...content, ...ending, title: name && baseName(name), notices: [...notices.values()] };
}
