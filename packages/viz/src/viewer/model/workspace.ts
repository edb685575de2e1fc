import type { AnnotationInit, Epochs, NoticeOptions, Raw } from "@epochal/core-spec";
import { clamp } from "../../draw/numbers.js";
import { BAD, categoryColor } from "../../draw/theme.js";
import { descriptionColors, isBad } from "../../traces/annotation-marks.js";
import { Scales } from "../traces/scales.js";
import type { Series } from "../traces/signals.js";
import { asRecording } from "../traces/strip.js";
import type { Times } from "./edges.js";
import { AnnotationEditor, type Entry } from "./editor.js";
import { entryOf, type Proposal, proposalsOf } from "./proposals.js";
import { remembered } from "./remembered.js";
import { type Decomposition, Review } from "./review.js";
import { type Display, PLAIN, type Sheet, sheetMaker } from "./sheet.js";
import { Viewport } from "./viewport.js";

const USUAL = { seconds: 10, rows: 32, components: 8, groups: 12, epochs: 12, mostSamples: 2 ** 16 };

/** A few more than usual are shown too, which saves scrolling for them. */
const usualRows = (count: number, usual: number): number => (count <= 1.25 * usual ? count : usual);

/** All that the viewer knows about one open recording. It has no DOM. */
export class Workspace {
  /** What was opened. */
  readonly data: Series;
  /** The same, or its epochs end to end. */
  readonly raw: Raw;
  readonly name: string;
  /** Hertz, as a double for drawing. */
  readonly rate: number;
  readonly editor: AnnotationEditor;
  readonly view: Viewport;
  readonly review: Review;
  display: Display;
  sheet: Sheet;
  /** The position of the epoch that the keys act on, once they have been used. */
  epoch: number | null = null;
  /** The proposal that was last stepped to. */
  proposal: Proposal | null = null;
  /** The channels that a new annotation is for. None means all. */
  readonly chosen = new Set<string>();
  /** The description that a new annotation gets. */
  label = "BAD_manual";
  /** Only descriptions that hold this text, in any case, are shown. */
  filter = "";
  selected: Entry | null = null;
  /** What a drag would make, shown in place of the entry with its key. */
  draft: Entry | null = null;
  readonly #colors: Map<string, string>;
  readonly #sheetFor: (display: Display) => Sheet;
  readonly #scales = new WeakMap<object, Scales>();
  /** The rows on show in each kind of sheet that was left. */
  readonly #rowsLeft = new Map<string, [first: number, rows: number]>();
  /** The length of the window in the recording or in the epochs, whichever is not on show. */
  #otherLength: number;

  /** `epochs` are those that a recording is to be cut into. */
  constructor(data: Series, name: string, { epochs, onNotice }: NoticeOptions & { epochs?: Epochs } = {}) {
    const raw = data.type === "raw" ? data : asRecording(data);
    this.data = data;
    this.raw = raw;
    this.name = name;
    this.rate = raw.sfreq.toNumber();
    this.editor = new AnnotationEditor(raw);
    this.view = new Viewport(raw.nTimes, raw.chNames.length);
    this.view.show(0, this.#usualLength);
    this.view.showRows(0, usualRows(raw.chNames.length, USUAL.rows));
    this.#colors = descriptionColors(this.editor.counts);
    this.review = new Review(raw, this.editor, data.type === "epochs" ? data : (epochs ?? null));
    const length = this.review.epochs?.nTimes ?? 1;
    this.#otherLength = length * clamp(Math.round(this.#usualLength / length), 1, USUAL.epochs);
    this.#sheetFor = sheetMaker(data, this.review, { onNotice });
    this.display = PLAIN;
    this.sheet = this.#sheetFor(PLAIN);
    if (this.review.epochs)
      this.show({ showsEpochs: true, proj: epochs?.info.projs.some(({ active }) => active) ?? false });
    this.view.show(0);
  }

  get #usualLength(): number {
    return Math.min(USUAL.mostSamples, USUAL.seconds * this.rate);
  }

  /** Those of the channels or of the components, whichever are on show. */
  get scales(): Scales {
    const { info } = this.sheet;
    // Components have tall rows, in which traces at the usual size would tangle.
    const room = this.display.showsComponents ? 1.5 : 1;
    const scales = this.#scales.get(info) ?? new Scales(info.channels, this.#usualLength, room);
    this.#scales.set(info, scales);
    return scales;
  }

  /** Changes how the data are shown, and follows the decisions. After an error, all is as it was. */
  show(changes: Partial<Display> = {}): void {
    const { view, display: was, sheet: old } = this;
    const display = { ...was, ...changes };
    const sheet = this.#sheetFor(display);
    [this.display, this.sheet] = [display, sheet];
    // A high-pass changes the size of a trace most.
    if (display.lFreq !== was.lFreq) this.scales.reset();
    if (display.showsEpochs !== was.showsEpochs) this.#changeTime();
    if (sheet.rows === old.rows) return;
    const kindOf = ({ showsComponents, butterfly, order }: Display): string =>
      showsComponents ? "components" : butterfly ? order : "channels";
    this.#rowsLeft.set(kindOf(was), [view.firstRow, view.rows]);
    view.nChannels = sheet.rows.length;
    const usual = display.showsComponents ? USUAL.components : sheet.isButterfly ? USUAL.groups : USUAL.rows;
    view.showRows(...(this.#rowsLeft.get(kindOf(display)) ?? [0, usualRows(sheet.rows.length, usual)]));
  }

  /** Goes from the recording to its epochs or back, and stays at the same event. */
  #changeTime(): void {
    const { view, review, raw } = this;
    const samples = review.epochNames.map(({ sample }) => sample - raw.firstSample);
    const unit = this.display.showsEpochs ? (review.epochs?.nTimes ?? 0) : 0;
    const length = this.#otherLength;
    const start =
      unit > 0
        ? unit * samples.filter((sample) => sample < view.start).length
        : samples[this.currentEpoch] - (this.epoch === null ? length / 10 : length / 2);
    this.#otherLength = view.length;
    Object.assign(view, { epochLength: unit, nTimes: this.sheet.source.shape[1] });
    view.show(start, length);
    [this.selected, this.epoch] = [null, null];
  }

  /** The epoch that the keys act on: the last one that they chose if that is on show, or else the first on show. */
  get currentEpoch(): number {
    const { start, stop, epochLength } = this.view;
    const first = Math.min(Math.round(start / epochLength), Math.ceil(stop / epochLength) - 1);
    return this.epoch !== null && this.epoch >= first && this.epoch * epochLength < stop ? this.epoch : first;
  }

  goToEpoch(position: number): void {
    const { view } = this;
    this.epoch = clamp(position, 0, this.review.epochNames.length - 1);
    const start = this.epoch * view.epochLength;
    if (start < view.start) view.show(Math.min(start, start + view.epochLength - view.length));
    else if (start + view.epochLength > view.stop) view.show(start);
  }

  showDecomposition(decomposition: Decomposition): void {
    this.review.decomposition = decomposition;
    this.show(decomposition.ica.info.projs.some(({ active }) => active) ? { proj: true } : {});
  }

  readonly #proposals = remembered((_: Decomposition | null) => proposalsOf(this.review));

  get proposals(): readonly Proposal[] {
    return this.#proposals(this.review.decomposition);
  }

  /** Brings a proposal into view. */
  goToProposal(proposal: Proposal): void {
    const { view } = this;
    this.proposal = proposal;
    this.selected = null;
    const showsComponents = proposal.kind === "component";
    this.show({
      showsComponents,
      ...(proposal.kind === "span" ? { showsEpochs: false } : { butterfly: false }),
    });
    if (proposal.kind === "span") {
      const { start, stop } = proposal.entry;
      if (start < view.start || stop > view.stop)
        view.show(start - Math.max(0.1 * view.length, (view.length - (stop - start)) / 2));
      this.goTo(proposal.entry);
      this.selected = entryOf(this.review, proposal) ?? null;
    } else this.#revealRows([proposal.kind === "channel" ? this.rowOf(proposal.name) : proposal.index]);
  }

  /** The row of a channel, or -1. */
  rowOf(name: string): number {
    return this.sheet.rowOf.get(name) ?? -1;
  }

  #revealRows(all: readonly number[]): void {
    const rows = all.filter((row) => row >= 0);
    if (rows.length > 0 && !rows.some((row) => this.view.hasRow(row)))
      this.view.showRows(rows[0] - this.view.rows / 2 + 0.5);
  }

  /** As in the figures. A description keeps its colour through every edit. */
  colorOf(description: string): string {
    const known = this.#colors.get(description);
    if (known) return known;
    const color = isBad(description) ? BAD : categoryColor(this.#colors.size);
    this.#colors.set(description, color);
    return color;
  }

  /** The entries that pass the filter. The selected one always does. */
  filtered(entries: readonly Entry[]): readonly Entry[] {
    if (this.filter === "") return entries;
    const text = this.filter.toLowerCase();
    const passing = new Set(
      [...this.editor.counts.keys()].filter((name) => name.toLowerCase().includes(text)),
    );
    return entries.filter((entry) => entry === this.selected || passing.has(entry.item.description));
  }

  inView(): readonly Entry[] {
    return this.display.showsEpochs ? [] : this.filtered(this.editor.within(this.view.start, this.view.stop));
  }

  /** The chosen channels, in the recording's order. */
  chosenNames(): string[] {
    return this.raw.chNames.filter((name) => this.chosen.has(name));
  }

  newAnnotation(times: Times): AnnotationInit {
    return { ...times, description: this.label, chNames: this.chosenNames() };
  }

  add(times: Times): void {
    this.selected = this.editor.add(this.newAnnotation(times));
  }

  /** Changes the selected annotation, if there is one. */
  change(changes: Parameters<AnnotationEditor["change"]>[1]): void {
    if (this.selected) this.selected = this.editor.change(this.selected, changes);
  }

  /** Selects an entry, and scrolls to its time and its channels. */
  goTo(entry: Entry | null): void {
    if (entry) this.show({ showsEpochs: false });
    this.selected = entry;
    if (!entry) return;
    this.view.reveal(entry.start, entry.stop);
    this.#revealRows(entry.item.chNames.map((name) => this.rowOf(name)));
  }

  /** The entry after or before the selected one. With none in view, the search starts from the window. */
  neighbour(direction: 1 | -1): Entry | undefined {
    const { selected, view } = this;
    const entries = this.filtered(this.editor.entries);
    if (selected && selected.start <= view.stop && selected.stop >= view.start)
      return entries[entries.indexOf(selected) + direction];
    return direction > 0
      ? entries.find(({ start }) => start >= view.start)
      : entries.findLast(({ start }) => start <= view.stop);
  }

  /** Seconds, with the decimals that tell two samples apart. */
  secondsAt(position: number): string {
    return (position / this.rate).toFixed(clamp(Math.ceil(Math.log10(this.rate)), 0, 12));
  }
}
