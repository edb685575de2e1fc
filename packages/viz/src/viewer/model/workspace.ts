import type { AnnotationInit, Raw } from "@epochal/core-spec";
import { clamp } from "../../draw/numbers.js";
import { BAD, categoryColor } from "../../draw/theme.js";
import { descriptionColors, isBad } from "../../traces/annotation-marks.js";
import { Scales } from "../traces/scales.js";
import type { Times } from "./edges.js";
import { AnnotationEditor, type Entry } from "./editor.js";
import { Viewport } from "./viewport.js";

const USUAL = { seconds: 10, rows: 32, mostSamples: 2 ** 16 };

/** All that the viewer knows about one open recording. It has no DOM. */
export class Workspace {
  readonly raw: Raw;
  readonly name: string;
  /** Hertz, as a double for drawing. */
  readonly rate: number;
  readonly editor: AnnotationEditor;
  readonly view: Viewport;
  readonly scales: Scales;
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

  constructor(raw: Raw, name: string) {
    this.raw = raw;
    this.name = name;
    this.rate = raw.sfreq.toNumber();
    this.editor = new AnnotationEditor(raw);
    this.view = new Viewport(raw.nTimes, raw.chNames.length);
    this.view.show(0, Math.min(USUAL.mostSamples, USUAL.seconds * this.rate));
    this.view.showRows(0, raw.chNames.length <= 1.25 * USUAL.rows ? raw.chNames.length : USUAL.rows);
    this.scales = new Scales(raw.info.channels, this.view.length);
    this.#colors = descriptionColors(this.editor.counts);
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
    return this.filtered(this.editor.within(this.view.start, this.view.stop));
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
    this.selected = entry;
    if (!entry) return;
    this.view.reveal(entry.start, entry.stop);
    const rows = entry.item.chNames.map((name) => this.raw.info.indexOf(name)).filter((row) => row >= 0);
    if (rows.length > 0 && !rows.some((row) => this.view.hasRow(row)))
      this.view.showRows(rows[0] - this.view.rows / 2 + 0.5);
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
