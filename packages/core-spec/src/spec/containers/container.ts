import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared, Keys } from "../../diagnostics/options/declared.js";
import type { AnyDeclared } from "../../diagnostics/options/strays.js";
import { checkKeys, passOn, takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import type { Annotations } from "../annotations/annotations.js";
import { followChannels } from "../annotations/attach.js";
import type { FloatArray, NdArray } from "../arrays/array.js";
import { fillArray } from "../arrays/fill.js";
import { type AxisSelection, indicesOf, selectAll } from "../arrays/selection.js";
import { arraySource, concatSources, type DataSource, selectSource, toSource } from "../arrays/source.js";
import { summariseContainer } from "../describe/container-summary.js";
import type { ContainerJson } from "../generated/wire-types.js";
import type { ChannelType } from "../info/channel-codes.js";
import { mergeInfos, withChannelTypes } from "../info/edits.js";
import type { Info } from "../info/info.js";
import { channelIndex, PICK, type PickOptions, type Picks } from "../info/picks.js";
import { hasType } from "../values/identity.js";
import { canonicalJson } from "../values/json.js";
import { versionOf } from "../values/kinds.js";
import { Printable } from "../values/printable.js";
import { hashData, identityOf, sameData } from "./data-identity.js";

export type AxisName = "epoch" | "channel" | "taper" | "frequency" | "segment" | "time";

/** A selection for some axes, by name. The others stay whole. */
export type NamedSelection = { readonly [Axis in AxisName]?: AxisSelection };

/** A container's axes in order, each with its length where other fields fix that. */
export type AxisLengths = { readonly [Axis in AxisName]?: number | null };

export interface ContainerInit extends NoticeOptions {
  readonly info: Info;
  /** An array is copied. A source, such as `arraySource(array)` gives, is used as it is. */
  readonly data: NdArray | DataSource;
}

export interface GetDataOptions extends PickOptions, TaskOptions {
  /** The default is every channel, bad ones too. */
  readonly picks?: Picks;
  /**
   * An array to fill in place of a new one, which saves the time that new memory takes. It must have the type of
   * `source.dtype` and exactly the result's length, with two numbers for each complex value. If reading fails, a part
   * of it may have been filled.
   */
  readonly out?: FloatArray;
}

export const CONTAINER_INIT: Keys<ContainerInit> = { info: true, data: true };

/** The fields that a spread of any container has, and that no constructor takes. */
export const CONTAINER_FIELDS: readonly string[] = ["type", "axes", "source"];

export const GET_DATA: Declared<GetDataOptions> = {
  of: "getData",
  keys: { picks: true, out: true, ...PICK },
  mne: {
    units: { note: "The values are in the channels' own units, such as V. Multiply them to get another." },
    item: { note: "Call select first." },
    returnTimes: { same: [false], note: "Call crop, and read times and the data from its result." },
    returnFreqs: { same: [false], note: "Call crop, and read freqs and the data from its result." },
    returnTapers: { same: [false], note: "The tapers are numbered from 0, as their weights are." },
  },
};

export const ADD_CHANNELS: Declared<NoticeOptions> = { of: "addChannels", keys: {} };

/**
 * What every container shares: channels, and data over named axes. A container is immutable. Its methods
 * return a new one that shares the data, and read nothing unless they return a promise.
 */
export abstract class Container<Init extends ContainerInit = ContainerInit> extends Printable {
  abstract readonly type: string;
  readonly info: Info;
  readonly axes: readonly AxisName[];
  /** The data. Each read returns a copy. */
  readonly source: DataSource;

  protected constructor({ info, data }: ContainerInit, lengths: AxisLengths) {
    super();
    if (!hasType(info, "info"))
      throw badArgument("Make the info with new Info({ sfreq, chNames, chTypes }).", "info");
    this.info = info;
    this.source = toSource(data);
    this.axes = Object.freeze(Object.keys(lengths) as AxisName[]);
    const expected = this.axes.map((axis) =>
      axis === "channel" ? info.channels.length : (lengths[axis] ?? null),
    );
    const { shape } = this.source;
    if (
      shape.length !== expected.length ||
      expected.some((length, i) => length !== null && length !== shape[i])
    ) {
      const wanted = this.axes.map((axis, i) => (expected[i] === null ? axis : `${axis} (${expected[i]})`));
      throw badArgument(`The data are ${shape.join(" x ")}, but must be ${wanted.join(" x ")}.`, "data");
    }
  }

  get shape(): readonly number[] {
    return this.source.shape;
  }

  get chNames(): string[] {
    return this.info.chNames;
  }

  /** A copy with some of the constructor's fields replaced. */
  with(changes: Partial<Init>): this {
    this.checkChanges(changes);
    const Kind = this.constructor as new (init: object) => this;
    // A new `nave` outdates the counts that an average had.
    const outdated = "nave" in changes && { composition: null };
    return new Kind(passOn({ ...this, data: this.source, ...outdated, ...changes }));
  }

  /** A copy whose data are in memory. */
  async load(options: TaskOptions = {}): Promise<this> {
    options = takeOptions(options, { of: "load", keys: {} });
    if (this.source.loaded) return this;
    return this.change({ data: arraySource(await this.source.read(undefined, options)) });
  }

  /** The data in a new array or in `out`, in the channels' units, with the axes in the order of `axes`. */
  async getData(options: GetDataOptions = {}): Promise<NdArray> {
    options = takeOptions(options, GET_DATA);
    const selection = this.inAxisOrder(this.locate(options));
    if (options.out === undefined) return this.source.read(selection, options);
    // A recording's file holds its channels side by side, so it is cut in time.
    return fillArray(this.source, selection, options.out, this.type === "raw" ? [1] : undefined, options);
  }

  /** With only the picked channels. Bad ones are left out unless named. */
  pick(picks: Picks, options: PickOptions = {}): this {
    options = takeOptions(options, { of: "pick", keys: PICK });
    return this.#takeChannels(this.info.pickIndices(picks, options));
  }

  /** The data without the named channels. At least one must remain. */
  dropChannels(channels: string | readonly string[]): this {
    const gone = new Set([channels].flat().map((name) => channelIndex(this.info, name)));
    if (gone.size === this.info.channels.length) throw badArgument("At least one channel must remain.");
    return this.#takeChannels([...this.info.channels.keys()].filter((index) => !gone.has(index)));
  }

  /** With these channels in this order. As in MNE, those not named are dropped. */
  reorderChannels(names: readonly string[]): this {
    if (new Set(names).size < names.length) throw badArgument("A channel is named twice in the new order.");
    return this.#takeChannels(names.map((name) => channelIndex(this.info, name)));
  }

  /** With other names, from a map of old to new or from a function. Annotations follow. */
  renameChannels(names: Readonly<Record<string, string>> | ((name: string) => string)): this {
    const changes = new Map(
      typeof names === "function" ? this.chNames.map((name) => [name, names(name)]) : Object.entries(names),
    );
    return this.change({ info: this.info.renameChannels(changes), ...this.#annotationsAfter(changes) });
  }

  /** With other types for the named channels. Each takes its new type's usual unit; the data are not scaled. */
  setChannelTypes(types: Readonly<Record<string, ChannelType>>): this {
    return this.change({ info: withChannelTypes(this.info, types) });
  }

  /** With exactly these channels marked as bad. */
  setBads(bads: readonly string[]): this {
    return this.change({ info: this.info.with({ bads }) });
  }

  /** Whether a channel has this type, or one of a group such as `meg`. */
  hasChannelType(type: string): boolean {
    return this.info.hasChannelType(type);
  }

  /** With the channels of containers that agree with this one along every other axis. */
  addChannels(others: this | readonly this[], options: NoticeOptions = {}): this {
    takeOptions(options, ADD_CHANNELS);
    const all = [this].concat(others);
    for (const other of all) {
      if (other.type !== this.type)
        throw badArgument(`Channels of ${other.type} data cannot join ${this.type} data.`);
      const [mine, theirs] = [this.coordinates(), other.coordinates()];
      const differing = Object.keys(mine).find(
        (key) => canonicalJson(mine[key]) !== canonicalJson(theirs[key]),
      );
      if (differing) throw badArgument(`The channels cannot be added, as their ${differing} differ.`);
    }
    const info = mergeInfos(all.map((other) => other.info));
    return this.change({
      info,
      data: concatSources(
        all.map((other) => other.source),
        this.axes.indexOf("channel"),
      ),
    });
  }

  override toString(): string {
    return summariseContainer(this);
  }

  /** The header in its wire form: all but the values of the data. */
  toJSON(): ContainerJson {
    const { type, axes, shape, info, source } = this;
    return { spec: versionOf(type), type, axes, shape, complex: source.complex, info: info.toJSON() };
  }

  /** Whether the header and all data are the same. NaN equals NaN; where the data are kept does not matter. */
  async equals(other: unknown, options: TaskOptions = {}): Promise<boolean> {
    options = takeOptions(options, { of: "equals", keys: {} });
    if (
      !hasType<Container>(other, this.type) ||
      canonicalJson(identityOf(this)) !== canonicalJson(identityOf(other))
    )
      return false;
    return sameData(this, other, options);
  }

  /** 64 hexadecimal digits that depend on the content alone, in any process and on any platform. */
  async contentHash(options: TaskOptions = {}): Promise<string> {
    return hashData(this, takeOptions(options, { of: "contentHash", keys: {} }));
  }

  /** What the constructor takes. */
  protected abstract get declared(): AnyDeclared;

  /** The check of `with`. It leaves each null, which stands for the constructor's default and not for "as it is". */
  protected checkChanges(changes: NoticeOptions): void {
    const { declared } = this;
    checkKeys(changes, {
      ...declared,
      of: `${declared.of.replace("new ", "")}.with`,
    } as Declared<NoticeOptions>);
  }

  /** `with`, for code that knows only some of the fields. */
  protected change(changes: object): this {
    return this.with(changes as Partial<Init>);
  }

  /** With a part of the data. `changes` brings the other fields into line. */
  protected take(selection: NamedSelection, changes: object): this {
    return this.change({ data: selectSource(this.source, this.inAxisOrder(selection)), ...changes });
  }

  /** The part of the data that the options of `getData` name. */
  protected locate({ picks, exclude }: GetDataOptions): NamedSelection {
    if (picks === undefined && exclude === undefined) return {};
    return { channel: this.info.pickIndices(picks ?? "all", { exclude }) };
  }

  /** What places the data along the axes other than the channels, under names fit for a message. */
  protected coordinates(): Record<string, unknown> {
    return { axes: this.axes, lengths: this.shape.with(this.axes.indexOf("channel"), 0) };
  }

  protected inAxisOrder(selection: NamedSelection): AxisSelection[] {
    return selectAll(this.shape).map((all, axis) => selection[this.axes[axis]] ?? all);
  }

  #takeChannels(channel: AxisSelection): this {
    const info = this.info.pick(indicesOf(channel));
    const gone = new Map(this.chNames.filter((name) => info.indexOf(name) < 0).map((name) => [name, null]));
    return this.take({ channel }, { info, ...this.#annotationsAfter(gone) });
  }

  #annotationsAfter(changes: ReadonlyMap<string, string | null>): { annotations?: Annotations } {
    const { annotations } = this as { annotations?: Annotations };
    return annotations ? { annotations: followChannels(annotations, changes) } : {};
  }
}
