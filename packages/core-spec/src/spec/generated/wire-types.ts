// Generated from packages/core-spec/src/spec/schemas by "npm run generate". Do not edit.
import type { JsonObject } from "../values/json.js";

/** An exact fraction in lowest terms. A whole number has no denominator. */
export type RationalJson = string;

/** Seconds, as an exact fraction in lowest terms that is not negative. */
export type DurationJson = string;

/** Samples per second, as an exact fraction in lowest terms that is above zero. */
export type RateJson = string;

/** An instant in UTC in the years 1 to 9999, with 0 to 9 decimals and no leap second. It ends in `Z` or `+00:00`. */
export type DateJson = string;

/** A set of annotations with the origin of their times. */
export type AnnotationsJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "annotations";
  /** The start of the acquisition. */
  readonly orig_time?: DateJson | null;
  /** Seconds from the start of the acquisition to time zero. With an `orig_time`, the default is 0. */
  readonly offset?: RationalJson | null;
  /** The HED schemas, separated by commas: `8.3.0,sc:score_2.0.0`. Where HED is used, the default is `8.3.0`. */
  readonly hed_version?: string | null;
  /** The `(Definition/...)` groups that `Def/` tags refer to. */
  readonly hed_definitions?: ReadonlyArray<string>;
  /** The annotations, in any order. A reader sorts them. */
  readonly items: ReadonlyArray<AnnotationJson>;
};

/** A version of the specification: the major number, a point and the minor number. */
export type VersionJson = string;

/** An instant or a span of time, with a description. */
export type AnnotationJson = {
  /** Seconds from the set's time zero. */
  readonly onset: RationalJson;
  /** Seconds. Zero marks an instant, and null means unknown. */
  readonly duration: DurationJson | null;
  /** Any text. One that starts with `bad`, in any case, marks data to leave out. */
  readonly description: string;
  /** The channels that it concerns. Empty or absent means all. */
  readonly ch_names?: ReadonlyArray<string>;
  /** Further values by name. One whose name ends in `_ref` holds the `id` of another annotation, or null. */
  readonly extras?: Readonly<Record<string, string | number | boolean | null>>;
  /** A HED string. An empty one means none. */
  readonly hed?: string | null;
  /** A name that is unique within the set. */
  readonly id?: string | null;
  /** True when editors must not move or change it. The default is false. */
  readonly locked?: boolean;
};

/** A list of events. */
export type EventsJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "events";
  /** The rate that the sample numbers count at, when known. */
  readonly sfreq?: RateJson | null;
  /** Codes by name. A code may have several names, or none. */
  readonly event_id?: Readonly<Record<string, number>>;
  /** The events. Their order is kept, and several may share a sample. */
  readonly items: ReadonlyArray<EventJson>;
};

/** A code on a whole sample. */
export type EventJson = {
  /** Counted from the start of the acquisition, as in MNE. */
  readonly sample: number;
  /** The trigger's value just before. The default is 0. */
  readonly previous?: number;
  /** The trigger's value. */
  readonly code: number;
  /** The annotation that the event was made from. */
  readonly annotation?: AnnotationJson;
};

/** A decomposition of channels into independent components. */
export type IcaJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "ica";
  /** The channels that were decomposed, with their filters and reference at that time. */
  readonly info: InfoJson;
  /** A row per component, a column per channel. A source is its row times the data less `mean`. */
  readonly unmixing: ReadonlyArray<ReadonlyArray<number>>;
  /** A row per component: what a source of 1 adds to each channel, in the channel's unit. */
  readonly maps: ReadonlyArray<ReadonlyArray<number>>;
  /** Each channel's mean in the fitted data. The default is 0. */
  readonly mean?: ReadonlyArray<number>;
  /** What each channel was divided by, to make types of channel comparable. The default is 1. */
  readonly scales?: ReadonlyArray<number>;
  /** One per row of `unmixing`. */
  readonly components?: ReadonlyArray<IcaComponentJson>;
  /** The components to remove, counted from 0. */
  readonly exclude?: ReadonlyArray<number>;
  /** `picard`, `infomax` or another name. The default is `unknown`. */
  readonly method?: string;
  /** How many samples were fitted. */
  readonly n_samples?: number | null;
  /** How many iterations the fit took. */
  readonly n_iter?: number | null;
  /** Whether the fit reached its tolerance. */
  readonly converged?: boolean | null;
};

/** The channels, the rate and the circumstances of a recording. */
export type InfoJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "info";
  /** The sampling rate. */
  readonly sfreq: RateJson;
  /** In the order of the data. */
  readonly channels: ReadonlyArray<ChannelJson>;
  /** The names of the bad channels. */
  readonly bads?: ReadonlyArray<string>;
  /** The start of the acquisition: the time of sample 0. */
  readonly meas_date?: DateJson | null;
  /** The lower filter limit in hertz. The default is 0. */
  readonly highpass?: number;
  /** The upper filter limit in hertz. The default is half the rate. */
  readonly lowpass?: number;
  /** The mains frequency in hertz. */
  readonly line_freq?: number | null;
  /** Free text. */
  readonly description?: string | null;
  /** Who made the recording. */
  readonly experimenter?: string | null;
  /** The number of the project. */
  readonly proj_id?: number | null;
  /** The name of the project. */
  readonly proj_name?: string | null;
  /** The site's time zone, as `+02:00`. */
  readonly utc_offset?: string | null;
  /** Who was recorded. */
  readonly subject?: SubjectJson | null;
  /** The recording system. */
  readonly device?: DeviceJson | null;
  /** The digitised points. */
  readonly dig?: ReadonlyArray<DigPointJson>;
  /** From the device frame to the head frame. */
  readonly dev_head_t?: TransformJson | null;
  /** From CTF's head frame to the head frame. */
  readonly ctf_head_t?: TransformJson | null;
  /** From the device frame to CTF's head frame. */
  readonly dev_ctf_t?: TransformJson | null;
  /** The signal-space projections. */
  readonly projs?: ReadonlyArray<ProjectionJson>;
  /** The CTF gradient compensations. */
  readonly comps?: ReadonlyArray<CompensationJson>;
  /** 0 (the default) for the recorded reference, 1 after re-referencing, 2 after a surface Laplacian. */
  readonly custom_ref_applied?: number;
  /** What a plugin knows and this model does not, under its name. */
  readonly foreign?: JsonObject;
};

/** One channel. FIFF numbers that are absent follow from `type` and `unit`. */
export type ChannelJson = {
  /** Unique within the recording. */
  readonly name: string;
  /** MNE's name for what it measures. */
  readonly type: "mag" | "grad" | "ref_meg" | "eeg" | "csd" | "seeg" | "dbs" | "ecog" | "hbo" | "hbr" | "fnirs_cw_amplitude" | "fnirs_od" | "fnirs_fd_ac_amplitude" | "fnirs_fd_phase" | "fnirs_td_gated_amplitude" | "fnirs_td_moments_intensity" | "fnirs_td_moments_mean" | "fnirs_td_moments_variance" | "stim" | "bio" | "eog" | "emg" | "ecg" | "misc" | "resp" | "chpi" | "syst" | "ias" | "exci" | "dipole" | "gof" | "temperature" | "gsr" | "eyegaze" | "pupil";
  /** The unit of the data, without a prefix: `V`, `T/m`, `px`. Empty when unknown. */
  readonly unit?: string;
  /** The position in metres, then a coil's three axes or an electrode's reference. Null is unknown. */
  readonly loc?: ReadonlyArray<number | null>;
  /** The FIFF number of the frame of `loc`: 0 unknown, 1 device, 4 head. */
  readonly coord_frame?: number;
  /** The FIFF number of the channel's kind. */
  readonly kind?: number;
  /** The FIFF number of the sensor. Its upper 16 bits are the compensation grade. */
  readonly coil_type?: number;
  /** The FIFF number of the unit. */
  readonly unit_code?: number;
  /** The power of ten that FIF states with the unit. The default is 0. */
  readonly unit_mul?: number;
  /** With `range`, the step of stored integers. It is applied already. The default is 1. */
  readonly cal?: number;
  /** See `cal`. The default is 1. */
  readonly range?: number;
  /** The scanning order. The default is the position, from 1. */
  readonly scan_no?: number;
  /** The logical number. The default is the position, from 1. */
  readonly log_no?: number;
};

/** The person who was recorded. */
export type SubjectJson = {
  /** A number in the study. */
  readonly id?: number;
  /** A code in the hospital's or the study's records. */
  readonly his_id?: string;
  /** The given name. */
  readonly first_name?: string;
  /** The middle name. */
  readonly middle_name?: string;
  /** The family name. */
  readonly last_name?: string;
  /** As `1980-05-17`. */
  readonly birthday?: string;
  /** 0 unknown, 1 male, 2 female. */
  readonly sex?: number;
  /** 1 right, 2 left, 3 both. */
  readonly hand?: number;
  /** Kilograms. */
  readonly weight?: number;
  /** Metres. */
  readonly height?: number;
};

/** A recording system. */
export type DeviceJson = {
  /** The maker or the kind. */
  readonly type?: string;
  /** The model. */
  readonly model?: string;
  /** The serial number. */
  readonly serial?: string;
  /** Where it stands. */
  readonly site?: string;
};

/** A digitised point. */
export type DigPointJson = {
  /** 1 fiducial, 2 head-position coil, 3 electrode, 4 head shape. */
  readonly kind: number;
  /** Its number within its kind. Of fiducials: 1 left ear, 2 nasion, 3 right ear. */
  readonly ident: number;
  /** x, y and z in metres. */
  readonly position: ReadonlyArray<number>;
  /** The FIFF number of its frame. */
  readonly coord_frame: number;
};

/** A rigid transform between two frames. */
export type TransformJson = {
  /** The FIFF number of the frame that it starts from. */
  readonly from: number;
  /** The FIFF number of the frame that it leads to. */
  readonly to: number;
  /** Rows, in metres, applied to column vectors. */
  readonly matrix: ReadonlyArray<ReadonlyArray<number>>;
};

/** A signal-space projection. */
export type ProjectionJson = {
  /** Its name. */
  readonly description: string;
  /** 1 for a field pattern, 10 for an average EEG reference. */
  readonly kind: number;
  /** True when the data have been projected already. */
  readonly active: boolean;
  /** The share of the variance that it explains, when known. */
  readonly explained_variance: number | null;
  /** The channels of the vectors. The recording may lack some. */
  readonly ch_names: ReadonlyArray<string>;
  /** A row per vector, a column per name in `ch_names`. */
  readonly vectors: ReadonlyArray<ReadonlyArray<number>>;
};

/** A CTF gradient compensation. */
export type CompensationJson = {
  /** CTF's own code, such as the bytes of `G3BR`. */
  readonly ctf_kind: number;
  /** The grade, for the codes that have one. */
  readonly kind: number;
  /** Whether the file held the matrix calibrated. */
  readonly save_calibrated: boolean;
  /** The MEG sensors. */
  readonly row_names: ReadonlyArray<string>;
  /** The reference sensors. */
  readonly col_names: ReadonlyArray<string>;
  /** How much of each reference to take from each sensor, in physical units. */
  readonly matrix: ReadonlyArray<ReadonlyArray<number>>;
};

/** What is known of one independent component. */
export type IcaComponentJson = {
  /** What it seems to be: `eye`, `heart`, `muscle`, `line_noise`, `single_channel` or another word. */
  readonly label?: string | null;
  /** The evidence for the label, in words. */
  readonly reason?: string | null;
  /** Measures of the component, by name. */
  readonly scores?: Readonly<Record<string, number>>;
  /** Its share of the variance of the fitted data. */
  readonly explained_variance?: number | null;
};

/** The result of a test. A map is a list with an entry for each point, the last axis fastest, and null where there is none. */
export type ComparisonJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "comparison";
  /** How the test was done. */
  readonly settings: TestSettingsJson;
  /** The smallest p-value first, and then the largest mass. */
  readonly clusters: ReadonlyArray<ClusterJson>;
  /** The axes of a map: the channels, then frequency, time or both. */
  readonly axes: ReadonlyArray<"channel" | "frequency" | "time">;
  /** The length of each axis. */
  readonly shape: ReadonlyArray<number>;
  /** One channel per index of the channel axis. Those that could not be tested are bad. */
  readonly info: InfoJson;
  /** Hertz, or null without a frequency axis. */
  readonly freqs: ReadonlyArray<number> | null;
  /** Seconds, a sample apart, or null without a time axis. */
  readonly times: ReadonlyArray<number> | null;
  /** What the data were. `density` is power per hertz. */
  readonly output: "signal" | "power" | "amplitude" | "itc" | "density";
  /** The correction that they had had, if any. */
  readonly baseline_mode?: "mean" | "ratio" | "logratio" | "percent" | "zscore" | "zlogratio";
  /** In the order of the test. */
  readonly conditions: ReadonlyArray<ComparedConditionJson>;
  /** A map of t or F. It is null at the points that were not tested. */
  readonly statistic: ReadonlyArray<number | null>;
  /** A map of Cohen's d for t, and of partial eta squared for F. */
  readonly effect_size: ReadonlyArray<number | null>;
  /** A map of corrected p-values, for all corrections but `cluster`. */
  readonly p_values?: ReadonlyArray<number | null> | null;
  /** The largest mass, score or statistic of each relabelling, without its sign. The observed one is first. */
  readonly null_distribution: ReadonlyArray<number>;
};

/** How a test was done. */
export type TestSettingsJson = {
  /** How the observations are related. */
  readonly design: "one_sample" | "paired" | "independent";
  /** Whether they are single trials or averages. */
  readonly observations: "trials" | "subjects";
  /** A t is that of the first condition less the second. */
  readonly statistic: "t" | "welch" | "f";
  /** The degrees of freedom: one for t, two for F. Welch's t has at most so many. */
  readonly df: ReadonlyArray<number>;
  /** 1 or -1 for one direction, and 0 for both. */
  readonly tail: number;
  /** How the many points are allowed for. */
  readonly correction: "cluster" | "tfce" | "max" | "fdr";
  /** For `cluster`, the size of statistic that a point must pass. */
  readonly threshold: number | null;
  /** For `tfce`, its settings. */
  readonly tfce: TfceJson | null;
  /** The level at which a difference is claimed. */
  readonly alpha: number;
  /** The relabellings that were used, the observed one included. It is 0 for `fdr`. */
  readonly n_permutations: number;
  /** Whether those are all that there are. */
  readonly exact: boolean;
  /** The least p-value that they can give. */
  readonly smallest_p: number;
  /** The seed of the random relabellings. */
  readonly seed: number;
  /** The axes along which points touch. */
  readonly cluster_axes: ReadonlyArray<"channel" | "frequency" | "time">;
  /** For each tested channel, those that it touches. */
  readonly neighbours: Readonly<Record<string, ReadonlyArray<string>>>;
  /** Whether points were left out because edge effects reach them. */
  readonly edges_left_out: boolean;
};

/** The settings of threshold-free cluster enhancement. */
export type TfceJson = {
  /** The lowest threshold. */
  readonly start: number;
  /** The distance between thresholds. */
  readonly step: number;
  /** The power of a threshold's height. */
  readonly h_power: number;
  /** The power of a cluster's extent. */
  readonly e_power: number;
};

/** Points that touch, and whose statistics have one sign. Its extent describes it, and was not tested. */
export type ClusterJson = {
  /** The corrected p-value. Where each point has its own, the smallest of them. */
  readonly p: number;
  /** The signed sum of the statistic over its points. */
  readonly mass: number;
  /** Its first time in seconds, or null without a time axis. */
  readonly tmin: number | null;
  /** Its last time. */
  readonly tmax: number | null;
  /** Its lowest frequency in hertz, or null without a frequency axis. */
  readonly fmin: number | null;
  /** Its highest frequency. */
  readonly fmax: number | null;
  /** The channels that it reaches. */
  readonly ch_names: ReadonlyArray<string>;
  /** Its places in a map. Its extent follows from them. */
  readonly points: ReadonlyArray<number>;
};

/** One of the conditions of a test. */
export type ComparedConditionJson = {
  /** What it is called. */
  readonly name: string;
  /** How many trials or subjects it has. */
  readonly count: number;
  /** A map of their mean, in the unit of the data. */
  readonly mean: ReadonlyArray<number | null>;
};

/** What a reviewer decided about one recording. Onsets count from its first sample. */
export type DecisionsJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "decisions";
  /** Channels to mark as bad. */
  readonly bad_channels?: ReadonlyArray<string>;
  /** Channels that are good, whatever the file or a detector says. */
  readonly good_channels?: ReadonlyArray<string>;
  /** Annotations to add. One that was moved is both removed and added. */
  readonly added?: ReadonlyArray<AnnotationJson>;
  /** Annotations to take out, and a detector's marks that were thrown out. */
  readonly removed?: ReadonlyArray<AnnotationJson>;
  /** A detector's marks that were accepted. They are added where they lack. */
  readonly accepted?: ReadonlyArray<AnnotationJson>;
  /** Epochs to drop. */
  readonly rejected_epochs?: ReadonlyArray<RejectedEpochJson>;
  /** Null when no decomposition was reviewed. */
  readonly components?: ComponentChoiceJson | null;
  /** Data that are not of this recording must be refused. */
  readonly recording: ReviewedRecordingJson;
};

/** An epoch, named by its event. */
export type RejectedEpochJson = {
  /** Counted from the start of the acquisition, as an event's is. */
  readonly sample: number;
  /** The description of the event's annotation, or else the name of its code. */
  readonly label: string;
};

/** The components to remove, and the decomposition that they are of. */
export type ComponentChoiceJson = {
  /** The SHA-256 of the canonical JSON of a list of two: its channel names, and its `unmixing`. */
  readonly decomposition: string;
  /** The path of its file, from the folder of the decisions. */
  readonly file?: string | null;
  /** Counted from 0. They replace the decomposition's own `exclude`. */
  readonly exclude: ReadonlyArray<number>;
  /** The components that were decided on, and not just left as proposed. */
  readonly reviewed?: ReadonlyArray<number>;
};

/** The recording that decisions are about. */
export type ReviewedRecordingJson = {
  /** The name of the file that was reviewed. It is only for messages. */
  readonly name?: string | null;
  /** The rate that samples count at. */
  readonly sfreq: RateJson;
  /** The number of the first sample. The default is 0. */
  readonly first_sample?: number;
  /** Seconds. It is unknown when epochs were reviewed. */
  readonly duration?: DurationJson | null;
  /** The start of the acquisition. */
  readonly meas_date?: DateJson | null;
  /** Its channels. */
  readonly ch_names?: ReadonlyArray<string>;
  /** The onsets of some of its events, in seconds from the first sample. */
  readonly landmarks?: ReadonlyArray<RationalJson>;
  /** Spread over the recording. */
  readonly probes?: ReadonlyArray<ProbeJson>;
};

/** The outline of half a second of signal, by which a recording is known again. */
export type ProbeJson = {
  /** Seconds from the first sample. */
  readonly onset: RationalJson;
  /** The signal is the first channel, less the second if there is one. */
  readonly ch_names: ReadonlyArray<string>;
  /** The signal is averaged in 17 steps of 1/32 s. For each step but the first: 1 if it is above the one before. */
  readonly rises: string;
};

/** Scalars in named, typed columns, such as the metadata of epochs. */
export type TableJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: "table";
  /** The number of rows. */
  readonly n_rows: number;
  /** The columns, in order. */
  readonly columns: ReadonlyArray<ColumnJson>;
};

/** One column of a table. */
export type ColumnJson = {
  /** Unique within the table. */
  readonly name: string;
  /** What the values are. */
  readonly type: "number" | "integer" | "string" | "boolean" | "mixed";
  /** One per row. Null means missing, in a column of any type. */
  readonly values: ReadonlyArray<string | number | boolean | null>;
};

/** What every header has. */
export type ContainerJson = {
  /** The version that the document was written in. */
  readonly spec: VersionJson;
  /** The kind of document. */
  readonly type: string;
  /** The axes of the data, the slowest first. */
  readonly axes: ReadonlyArray<"epoch" | "channel" | "taper" | "frequency" | "segment" | "time">;
  /** The length of each axis. A complex value counts once. */
  readonly shape: ReadonlyArray<number>;
  /** Whether the values are complex. */
  readonly complex: boolean;
  /** One channel per index of the channel axis. */
  readonly info: InfoJson;
};

/** What data with a time axis have. */
export type TimedJson = ContainerJson & {
  /** The time of the first sample in seconds. It is 0 in a recording. */
  readonly tmin: RationalJson;
};

/** A continuous recording. Axes: channel, time. */
export type RawJson = TimedJson & {
  /** The kind of document. */
  readonly type: "raw";
  /** The number of the first sample, from the start of the acquisition. */
  readonly first_sample: number;
  /** Its annotations, whose origin places them. */
  readonly annotations?: AnnotationsJson;
};

/** What epochs, evoked data and TFRs have. */
export type SegmentJson = TimedJson & {
  /** The correction that the data have had. */
  readonly baseline?: BaselineJson | null;
};

/** A correction that the data have had. */
export type BaselineJson = {
  /** As in MNE. */
  readonly mode: "mean" | "ratio" | "logratio" | "percent" | "zscore" | "zlogratio";
  /** The first and the last time, or null when the baseline came from other data. */
  readonly window: ReadonlyArray<RationalJson> | null;
};

/** Windows of equal length around events. Axes: epoch, channel, time. */
export type EpochsJson = SegmentJson & {
  /** The kind of document. */
  readonly type: "epochs";
  /** One entry per index of the epoch axis. */
  readonly trials: TrialsJson;
  /** Those of the recording that the epochs came from. */
  readonly annotations?: AnnotationsJson;
};

/** What is known about each epoch, and about the events that gave none. */
export type TrialsJson = {
  /** One event per epoch. */
  readonly events: EventsJson;
  /** One row per epoch. */
  readonly metadata?: TableJson | null;
  /** Each epoch's index among the original events. */
  readonly selection: ReadonlyArray<number>;
  /** For each original event, why it was dropped. Empty if kept. */
  readonly drop_log: ReadonlyArray<ReadonlyArray<string>>;
};

/** An average over epochs. Axes: channel, time. */
export type EvokedJson = SegmentJson & {
  /** The kind of document. */
  readonly type: "evoked";
  /** How many epochs went in, which may be a fraction. The default is 1. */
  readonly nave?: number;
  /** The name of the condition. The default is empty. */
  readonly comment?: string;
  /** What the average is made of, when that is known. Since version 1.1. */
  readonly composition?: CompositionJson;
  /** The default is `average`. */
  readonly kind?: "average" | "standard_error";
};

/** What an average is, and of what. A hash of the content leaves it out. */
export type CompositionJson = {
  /** A `coefficient` is one term of a regression. */
  readonly operation: "mean" | "difference" | "sum" | "ratio" | "coefficient";
  /** In a grand average, the name that all its inputs had. Otherwise empty. */
  readonly condition: string;
  /** How many went in. Null for a combination whose parts have their own. */
  readonly count: number | null;
  /** What is counted. It is unknown where only `nave` was. */
  readonly unit: "trials" | "subjects" | "unknown";
  /** The averages that were combined, if any. */
  readonly parts: ReadonlyArray<CompositionPartJson>;
};

/** One of the averages that were combined. */
export type CompositionPartJson = {
  /** Its name. */
  readonly condition: string;
  /** Its factor in the sum. */
  readonly weight: number;
  /** How many went in. Null for a combination whose parts have their own. */
  readonly count: number | null;
  /** What is counted. It is unknown where only `nave` was. */
  readonly unit: "trials" | "subjects" | "unknown";
};

/** What time-frequency data have. The rate in `info` is that after decimation. */
export type TfrJson = SegmentJson & {
  /** Hertz, one per index of the frequency axis. */
  readonly freqs: ReadonlyArray<number>;
  /** `morlet`, `multitaper`, `stockwell` or another name. The default is `unknown`. */
  readonly method?: string;
  /** What the values are. */
  readonly output: "power" | "amplitude" | "complex" | "phase" | "itc";
  /** A row per taper, a column per frequency. */
  readonly weights?: ReadonlyArray<ReadonlyArray<number>> | null;
  /** Per frequency, the first and the last time that no edge effect reaches, or null if there is none. */
  readonly edge_free?: ReadonlyArray<ReadonlyArray<RationalJson> | null> | null;
};

/** Time-frequency data of a recording. Axes: channel, (taper), frequency, time. */
export type RawTfrJson = TfrJson & {
  /** The kind of document. */
  readonly type: "raw_tfr";
  /** Those of the recording, whose origin places time zero. */
  readonly annotations?: AnnotationsJson;
};

/** Time-frequency data of single trials. Axes: epoch, channel, (taper), frequency, time. */
export type EpochsTfrJson = TfrJson & {
  /** The kind of document. */
  readonly type: "epochs_tfr";
  /** One entry per index of the epoch axis. */
  readonly trials: TrialsJson;
  /** Those of the recording that the epochs came from. */
  readonly annotations?: AnnotationsJson;
  /** The name of the condition. The default is empty. */
  readonly comment?: string;
};

/** Time-frequency data averaged over epochs. Axes: channel, (taper), frequency, time. */
export type AverageTfrJson = TfrJson & {
  /** The kind of document. */
  readonly type: "average_tfr";
  /** How many epochs went in, which may be a fraction. The default is 1. */
  readonly nave?: number;
  /** The name of the condition. The default is empty. */
  readonly comment?: string;
  /** What the average is made of, when that is known. Since version 1.1. */
  readonly composition?: CompositionJson;
};

/** Power spectral density or Fourier coefficients. Axes: (epoch), channel, (taper), frequency, (segment). */
export type SpectrumJson = ContainerJson & {
  /** The kind of document. */
  readonly type: "spectrum";
  /** Hertz, one per index of the frequency axis. */
  readonly freqs: ReadonlyArray<number>;
  /** `welch`, `multitaper` or another name. The default is `unknown`. */
  readonly method?: string;
  /** One per taper. There is a taper axis exactly when these exist. */
  readonly weights?: ReadonlyArray<number> | null;
  /** How many epochs were averaged, if any. */
  readonly nave?: number | null;
  /** The name of the condition. A hash of the content leaves it out. Since version 1.1. */
  readonly comment?: string;
  /** What the average is made of, when that is known. Since version 1.1. */
  readonly composition?: CompositionJson;
  /** How many windows Welch's method used, when known. */
  readonly n_windows?: number | null;
  /** `full`, the default, is a density per hertz. `length` is that times the sampling rate. */
  readonly normalization?: "full" | "length";
  /** There is an epoch axis exactly when these exist. */
  readonly trials?: TrialsJson | null;
};

/** The extras of an annotation described as `fixation`. */
export type FixationExtrasJson = {
  /** The eye that it was measured on; `both` for the mean of the two. */
  readonly eye?: "left" | "right" | "both";
  /** What found it: the tracker, or the name of a detector. */
  readonly source?: string;
  /** The mean gaze position, in pixels from the screen's left edge. */
  readonly x_px?: number | null;
  /** The mean gaze position, in pixels from the screen's top edge. */
  readonly y_px?: number | null;
  /** The mean gaze position, in radians to the right, where gaze is recorded as an angle. */
  readonly x_rad?: number | null;
  /** The mean gaze position, in radians downwards, where gaze is recorded as an angle. */
  readonly y_rad?: number | null;
  /** The width plus the height of the box around the gaze, in degrees of visual angle. */
  readonly dispersion_deg?: number | null;
  /** The mean pupil size, in the tracker's arbitrary units. */
  readonly pupil_size_au?: number | null;
  /** The mean pupil size in metres, where the tracker is calibrated for that. */
  readonly pupil_size_m?: number | null;
  /** The `id` of the saccade that led to it. */
  readonly saccade_ref?: string | null;
};

/** The extras of an annotation described as `saccade`. */
export type SaccadeExtrasJson = {
  /** The eye that it was measured on; `both` for the mean of the two. */
  readonly eye?: "left" | "right" | "both";
  /** What found it: the tracker, or the name of a detector. */
  readonly source?: string;
  /** The gaze position at its start, in pixels from the screen's left edge. */
  readonly start_x_px?: number | null;
  /** The gaze position at its start, in pixels from the screen's top edge. */
  readonly start_y_px?: number | null;
  /** The gaze position at its start, in radians to the right, where gaze is recorded as an angle. */
  readonly start_x_rad?: number | null;
  /** The gaze position at its start, in radians downwards, where gaze is recorded as an angle. */
  readonly start_y_rad?: number | null;
  /** The gaze position at its end, in pixels from the screen's left edge. */
  readonly end_x_px?: number | null;
  /** The gaze position at its end, in pixels from the screen's top edge. */
  readonly end_y_px?: number | null;
  /** The gaze position at its end, in radians to the right, where gaze is recorded as an angle. */
  readonly end_x_rad?: number | null;
  /** The gaze position at its end, in radians downwards, where gaze is recorded as an angle. */
  readonly end_y_rad?: number | null;
  /** The distance from start to end, in degrees of visual angle. */
  readonly amplitude_deg?: number | null;
  /** The highest speed, in degrees of visual angle per second. */
  readonly peak_velocity_deg_s?: number | null;
  /** The direction in degrees, anticlockwise from rightward: 90 is up. */
  readonly angle_deg?: number | null;
  /** True when its detector counts it as a microsaccade. */
  readonly is_microsaccade?: boolean;
  /** True when a blink lies within it, which spoils its measurements. */
  readonly contains_blink?: boolean;
};

/** The extras of smooth pursuit, described as `pursuit`. Since version 1.1; to version 1.0 it is an annotation like any other. */
export type PursuitExtrasJson = {
  /** The eye that it was measured on; `both` for the mean of the two. */
  readonly eye?: "left" | "right" | "both";
  /** What found it: the tracker, or the name of a detector. */
  readonly source?: string;
  /** The gaze position at its start, in pixels from the screen's left edge. */
  readonly start_x_px?: number | null;
  /** The gaze position at its start, in pixels from the screen's top edge. */
  readonly start_y_px?: number | null;
  /** The gaze position at its start, in radians to the right, where gaze is recorded as an angle. */
  readonly start_x_rad?: number | null;
  /** The gaze position at its start, in radians downwards, where gaze is recorded as an angle. */
  readonly start_y_rad?: number | null;
  /** The gaze position at its end, in pixels from the screen's left edge. */
  readonly end_x_px?: number | null;
  /** The gaze position at its end, in pixels from the screen's top edge. */
  readonly end_y_px?: number | null;
  /** The gaze position at its end, in radians to the right, where gaze is recorded as an angle. */
  readonly end_x_rad?: number | null;
  /** The gaze position at its end, in radians downwards, where gaze is recorded as an angle. */
  readonly end_y_rad?: number | null;
  /** Its extent: the distance from start to end, in degrees of visual angle. */
  readonly amplitude_deg?: number | null;
  /** The mean speed along its path, in degrees of visual angle per second. */
  readonly speed_deg_s?: number | null;
  /** The direction in degrees, anticlockwise from rightward: 90 is up. */
  readonly angle_deg?: number | null;
  /** The `id` of the saccade that led to it. */
  readonly saccade_ref?: string | null;
};

/** The extras of a post-saccadic oscillation, described as `pso`. */
export type OscillationExtrasJson = {
  /** The eye that it was measured on; `both` for the mean of the two. */
  readonly eye?: "left" | "right" | "both";
  /** What found it: the tracker, or the name of a detector. */
  readonly source?: string;
  /** The `id` of the saccade that it follows. */
  readonly saccade_ref?: string | null;
};

/** The extras of an annotation described as `BAD_blink`, or as `blink` once it is interpolated. */
export type BlinkExtrasJson = {
  /** The eye that it was measured on; `both` for the mean of the two. */
  readonly eye?: "left" | "right" | "both";
  /** What found it: the tracker, or the name of a detector. */
  readonly source?: string;
};
