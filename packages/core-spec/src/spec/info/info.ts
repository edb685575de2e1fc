import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, passOn, recordChecker, takeOptions } from "../../diagnostics/options/take.js";
import { counted, quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { takeFrom } from "../arrays/selection.js";
import { listCounts, rounded, tally, withDetails } from "../describe/words.js";
import type { ChannelJson, InfoJson } from "../generated/wire-types.js";
import { type OriginDate, toOriginDate } from "../time/dates.js";
import type { Rational, RationalLike } from "../time/rational.js";
import { toRate } from "../time/samples.js";
import { JsonBacked } from "../values/identity.js";
import { frozenCopy, type JsonObject, withWireNames } from "../values/json.js";
import { SPEC_VERSION } from "../values/version.js";
import { CHANNEL, type Channel, type ChannelInit, isChannel, toChannel } from "./channel.js";
import type { ChannelType } from "./channel-codes.js";
import { type MontageOptions, montageOf, WITH_MONTAGE, withMontage } from "./montage.js";
import type { Compensation, Device, DigPoint, Montage, Projection, Subject, Transform } from "./parts.js";
import {
  channelIndex,
  groupNames,
  isInGroup,
  PICK,
  type PickOptions,
  type Picks,
  resolvePicks,
} from "./picks.js";

type PlainField =
  | "bads"
  | "highpass"
  | "lowpass"
  | "lineFreq"
  | "description"
  | "experimenter"
  | "projId"
  | "projName"
  | "utcOffset"
  | "subject"
  | "device"
  | "dig"
  | "devHeadT"
  | "ctfHeadT"
  | "devCtfT"
  | "projs"
  | "comps"
  | "customRefApplied"
  | "foreign"
  | "unknownFields";

/** The channels are stated in full as `channels`, or as `chNames` with `chTypes`. */
export interface InfoInit extends Partial<Pick<Info, PlainField>>, NoticeOptions {
  readonly sfreq: RationalLike;
  readonly channels?: readonly ChannelInit[];
  readonly chNames?: readonly string[];
  /** A type per name, or one for all. The default is `misc`. */
  readonly chTypes?: ChannelType | readonly ChannelType[];
  readonly measDate?: OriginDate | null;
}

const NEW_INFO: Declared<InfoInit> = {
  of: "new Info",
  keys: {
    sfreq: true,
    channels: true,
    chNames: true,
    chTypes: true,
    measDate: "nullable",
    bads: true,
    highpass: true,
    lowpass: true,
    lineFreq: "nullable",
    description: "nullable",
    experimenter: "nullable",
    projId: "nullable",
    projName: "nullable",
    utcOffset: "nullable",
    subject: "nullable",
    device: "nullable",
    dig: true,
    devHeadT: "nullable",
    ctfHeadT: "nullable",
    devCtfT: "nullable",
    projs: true,
    comps: true,
    customRefApplied: true,
    foreign: true,
    unknownFields: true,
  },
  mne: { chs: { use: "channels" }, subjectInfo: { use: "subject" }, deviceInfo: { use: "device" } },
  derived: ["type"],
};

function channelsOf({ channels, chNames, chTypes, onNotice }: InfoInit): readonly ChannelInit[] {
  if (channels && !chNames && !chTypes)
    return channels.every(isChannel) ? channels : channels.map(recordChecker(CHANNEL, { onNotice }));
  if (channels || !chNames) throw badArgument("State either `channels`, or `chNames` with `chTypes`.");
  if (typeof chTypes === "object" && chTypes.length !== chNames.length) {
    throw badArgument(`There are ${chTypes.length} types for ${chNames.length} names.`, "chTypes");
  }
  return chNames.map((name, i) => ({ name, type: typeof chTypes === "object" ? chTypes[i] : chTypes }));
}

/** Immutable measurement info: the channels, the rate, and the circumstances of a recording. */
export class Info extends JsonBacked {
  readonly type = "info";
  /** Samples per second. */
  readonly sfreq: Rational;
  readonly channels: readonly Channel[];
  readonly bads: readonly string[];
  /** When the acquisition started, which is the time of sample 0 and not of a recording's first sample. */
  readonly measDate: string | null;
  /** The filter limits in hertz. By default 0 and half the rate. */
  readonly highpass: number;
  readonly lowpass: number;
  /** The mains frequency in hertz. */
  readonly lineFreq: number | null;
  readonly description: string | null;
  readonly experimenter: string | null;
  readonly projId: number | null;
  readonly projName: string | null;
  /** The site's zone, as `+02:00`. */
  readonly utcOffset: string | null;
  readonly subject: Subject | null;
  readonly device: Device | null;
  readonly dig: readonly DigPoint[];
  readonly devHeadT: Transform | null;
  readonly ctfHeadT: Transform | null;
  readonly devCtfT: Transform | null;
  readonly projs: readonly Projection[];
  readonly comps: readonly Compensation[];
  /** 0 for the recorded reference, 1 after re-referencing, 2 after a surface Laplacian. */
  readonly customRefApplied: number;
  /** What a plugin knows and this model does not, under the plugin's name. It passes through untouched. */
  readonly foreign: JsonObject;
  /** Wire fields from a later version of the specification, its `spec` among them, kept as they came. */
  readonly unknownFields: JsonObject;
  readonly #indices = new Map<string, number>();

  constructor(init: InfoInit) {
    init = takeOptions(init, NEW_INFO);
    super();
    const channels = channelsOf(init);
    if (channels.length > LIMITS.channels) {
      throw new EpochalError(
        "limit-exceeded",
        `${channels.length} channels are over the limit of ${LIMITS.channels}.`,
        { facts: { count: channels.length, limit: LIMITS.channels } },
      );
    }
    this.sfreq = toRate(init.sfreq);
    this.channels = Object.freeze(channels.map(toChannel));
    for (const [index, { name }] of this.channels.entries()) {
      if (this.#indices.has(name))
        throw new EpochalError("duplicate-channel", `Two channels are named ${quote(name)}.`, {
          facts: { channel: name },
        });
      this.#indices.set(name, index);
    }
    this.bads = Object.freeze([...new Set(init.bads)]);
    for (const name of this.bads) channelIndex(this, name);
    this.measDate = init.measDate || init.measDate === 0 ? toOriginDate(init.measDate) : null;
    this.highpass = init.highpass ?? 0;
    this.lowpass = init.lowpass ?? this.sfreq.toNumber() / 2;
    this.lineFreq = init.lineFreq ?? null;
    this.description = init.description ?? null;
    this.experimenter = init.experimenter ?? null;
    this.projId = init.projId ?? null;
    this.projName = init.projName ?? null;
    this.utcOffset = init.utcOffset ?? null;
    this.subject = frozenCopy(init.subject ?? null);
    this.device = frozenCopy(init.device ?? null);
    this.dig = frozenCopy(init.dig ?? []);
    this.devHeadT = frozenCopy(init.devHeadT ?? null);
    this.ctfHeadT = frozenCopy(init.ctfHeadT ?? null);
    this.devCtfT = frozenCopy(init.devCtfT ?? null);
    this.projs = frozenCopy(init.projs ?? []);
    this.comps = frozenCopy(init.comps ?? []);
    this.customRefApplied = init.customRefApplied ?? 0;
    this.foreign = frozenCopy(init.foreign ?? {});
    this.unknownFields = frozenCopy(init.unknownFields ?? {});
    Object.freeze(this);
  }

  get chNames(): string[] {
    return this.channels.map((channel) => channel.name);
  }

  get chTypes(): ChannelType[] {
    return this.channels.map((channel) => channel.type);
  }

  /** The CTF gradient compensation that the MEG data have, or null without MEG channels. */
  get compensationGrade(): number | null {
    const meg = this.channels.filter(({ type }) => type === "mag" || type === "grad");
    // The upper half of a coil type holds the grade.
    const grades = [...new Set(meg.map(({ coilType }) => coilType >> 16))];
    if (grades.length > 1)
      throw new EpochalError(
        "mixed-compensation",
        `The MEG channels have the grades ${grades.join(" and ")}.`,
        { facts: { grades } },
      );
    return grades[0] ?? null;
  }

  /** The electrodes' positions and the fiducials, in the head frame, or null when no electrode has a position. */
  get montage(): Montage | null {
    return montageOf(this);
  }

  /** With the EEG and intracranial electrodes at the montage's positions. Null removes their positions. */
  withMontage(montage: Montage | null, options: MontageOptions = {}): Info {
    return this.with(withMontage(this, montage, takeOptions(options, WITH_MONTAGE)));
  }

  /** The index of the channel with this name, or -1. */
  indexOf(name: string): number {
    return this.#indices.get(name) ?? -1;
  }

  /** The indices of the picked channels. Bad ones are left out unless named. */
  pickIndices(picks: Picks, options: PickOptions = {}): number[] {
    return resolvePicks(this, picks, takeOptions(options, { of: "Info.pickIndices", keys: PICK }));
  }

  /** Whether there is a channel, good or bad, of a type or of a group such as `meg`. */
  hasChannelType(type: string): boolean {
    if (!groupNames().includes(type))
      throw badArgument(`${quote(type)} is none of ${groupNames().join(", ")}.`);
    return this.channels.some((channel) => isInGroup(channel, type));
  }

  /** A copy with other fields. */
  with(changes: Partial<Omit<InfoInit, "chNames" | "chTypes">>): Info {
    checkKeys<Partial<InfoInit>>(changes, { ...NEW_INFO, of: "Info.with" });
    return new Info(passOn({ ...this, chNames: undefined, chTypes: undefined, ...changes }));
  }

  /**
   * The info of the picked channels. A projection stays while it concerns one of them, and a compensation
   * while all of its reference sensors are among them.
   */
  pick(picks: Picks, options: PickOptions = {}): Info {
    options = takeOptions(options, { of: "Info.pick", keys: PICK });
    const channels = takeFrom(this.channels, this.pickIndices(picks, options));
    const kept = new Set(channels.map((channel) => channel.name));
    const isKept = (name: string): boolean => kept.has(name);
    const comps = this.comps
      .filter((comp) => comp.colNames.every(isKept))
      .map((comp) => ({
        ...comp,
        rowNames: comp.rowNames.filter(isKept),
        matrix: comp.matrix.filter((_, row) => isKept(comp.rowNames[row])),
      }));
    const projs = this.projs.filter((proj) => proj.chNames.some(isKept));
    return this.with({ channels, bads: this.bads.filter(isKept), projs, comps });
  }

  /** With other names for channels, wherever the info names them. */
  renameChannels(names: ReadonlyMap<string, string>): Info {
    for (const name of names.keys()) channelIndex(this, name);
    const rename = (name: string): string => names.get(name) ?? name;
    return this.with({
      channels: this.channels.map((channel) => ({ ...channel, name: rename(channel.name) })),
      bads: this.bads.map(rename),
      projs: this.projs.map((proj) => ({ ...proj, chNames: proj.chNames.map(rename) })),
      comps: this.comps.map((comp) => ({
        ...comp,
        rowNames: comp.rowNames.map(rename),
        colNames: comp.colNames.map(rename),
      })),
    });
  }

  override toString(): string {
    const channels = `${counted(this.channels.length, "channel")} at ${rounded(this.sfreq)} Hz`;
    return withDetails(`an info, ${channels}, ${this.bads.length} bad`, listCounts(tally(this.chTypes)));
  }

  toJSON(): InfoJson {
    const { type, sfreq, foreign, channels, unknownFields, ...plain } = { ...this };
    return {
      spec: SPEC_VERSION,
      type,
      sfreq: sfreq.toString(),
      channels: channels.map(({ unknownFields: later, ...channel }) => ({
        ...(withWireNames(channel) as ChannelJson),
        ...later,
      })),
      ...(withWireNames(plain) as JsonObject),
      foreign,
      ...unknownFields,
    };
  }
}
