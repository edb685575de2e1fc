import type {
  AnyTFR,
  Epochs,
  Events,
  Evoked,
  Notice,
  NoticeOptions,
  Raw,
  Spectrum,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import type { Figure } from "../figure/figure.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { PLOT_TFR_JOINT, type PlotTfrJointOptions } from "../tfr/plot-joint.js";
import { PLOT_TFR_TOPO, type PlotTfrTopoOptions } from "../tfr/plot-topo.js";
import type { CleaningContent } from "./cleaning/content.js";
import type { ReportedTest, SubjectRow } from "./study.js";

/** The finished values of an analysis. Each is optional, and gives the sections that it can. */
export interface ReportContent {
  /** Usually the recording's file name. */
  readonly title?: string;
  /** The command line that made the report. */
  readonly command?: string;
  readonly notices?: readonly Notice[];
  /** Its facts, first seconds and sensors; and the gaze figures, if it has gaze channels. */
  readonly raw?: Raw;
  /** The default is the recording's annotations or triggers, or else the events of the epochs. */
  readonly events?: Events;
  readonly spectrum?: Spectrum;
  readonly epochs?: Epochs;
  /** The default is the average of the epochs. */
  readonly evoked?: Evoked | readonly Evoked[];
  readonly tfr?: AnyTFR;
  /** How to show the TFR. The default is `{ baseline: "auto" }`. */
  readonly tfrOptions?: PlotTfrJointOptions & PlotTfrTopoOptions;
  /** How a recording was cleaned. Its sections come first. */
  readonly cleaning?: CleaningContent;
  /** The recordings of a study, as a table that comes first. */
  readonly subjects?: readonly SubjectRow[];
  /** Each gives its clusters and their figure, after the sections about the data. */
  readonly tests?: readonly ReportedTest[];
  /** A paragraph that follows the tests. */
  readonly methods?: string;
  /** The caller's own figures, by heading. They come after the others. */
  readonly figures?: Readonly<Record<string, Figure>>;
}

const CONTENT: Declared<ReportContent> = {
  of: "a report's content",
  keys: {
    title: true,
    command: true,
    notices: true,
    raw: true,
    events: true,
    spectrum: true,
    epochs: true,
    evoked: true,
    tfr: true,
    tfrOptions: true,
    cleaning: true,
    subjects: true,
    tests: true,
    methods: true,
    figures: true,
  },
};

const TFR_OPTIONS: Declared<PlotTfrJointOptions & PlotTfrTopoOptions> = {
  of: "tfrOptions",
  keys: { ...PLOT_TFR_JOINT.keys, ...PLOT_TFR_TOPO.keys },
  mne: { ...PLOT_TFR_JOINT.mne, ...PLOT_TFR_TOPO.mne },
};

/** The checked content. Its `tfrOptions` can go to both figures of a TFR. */
export function takeContent(given: ReportContent, outer: NoticeOptions): ReportContent {
  if (typeof given !== "object" || given === null || "type" in given)
    throw badArgument("Give the values by name, as in { raw, epochs }.");
  const content = takeOptions(given, CONTENT, outer);
  const tfrOptions = takeFigureOptions(content.tfrOptions ?? {}, TFR_OPTIONS, content);
  return { ...content, tfrOptions };
}
