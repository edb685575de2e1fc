import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  type AnnotationsHeader,
  EpochalError,
  type NoticeOptions,
  type Raw,
} from "@epochal/core-spec";
import { firstIndexWhere, quote } from "@epochal/core-spec/plugin";
import { type Choices, NO_CHOICES } from "./choices.js";

/** An annotation in the editor. It never changes: an edit replaces it by one with the same key. */
export interface Entry {
  readonly key: number;
  readonly item: Annotation;
  /** Its edges in samples, as doubles for drawing and searching. The exact times are the item's. */
  readonly start: number;
  readonly stop: number;
}

/** One step of the history. It holds only what differs, so its cost does not grow with the set. */
interface Step {
  readonly removed: readonly Entry[];
  readonly added: readonly Entry[];
  readonly headers?: readonly [before: AnnotationsHeader, after: AnnotationsHeader];
  readonly choices?: readonly [before: Choices, after: Choices];
}

const inOrder = (a: Entry, b: Entry): number => a.start - b.start || a.stop - b.stop || a.key - b.key;

/** A recording's annotations and the other choices under edit, with undo and redo. The recording itself stays as it is. */
export class AnnotationEditor {
  readonly #raw: Raw;
  #entries: Entry[] = [];
  #header: AnnotationsHeader;
  #choices = NO_CHOICES;
  #nextKey = 0;
  readonly #counts = new Map<string, number>();
  readonly #done: Step[] = [];
  readonly #undone: Step[] = [];
  #saved: object = this;

  constructor(raw: Raw) {
    this.#raw = raw;
    this.#header = raw.annotations.header;
    this.#exchange([], this.#entriesOf(raw.annotations));
  }

  /** In the order of time. */
  get entries(): readonly Entry[] {
    return this.#entries;
  }

  /** How many annotations there are of each description. */
  get counts(): ReadonlyMap<string, number> {
    return this.#counts;
  }

  get choices(): Choices {
    return this.#choices;
  }

  /** Stands for the present state. It is the same object again after an edit is undone. */
  get revision(): object {
    return this.#done.at(-1) ?? this;
  }

  get hasUnsavedEdits(): boolean {
    return this.revision !== this.#saved;
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  markSaved(revision = this.revision): void {
    this.#saved = revision;
  }

  /** Makes the present state the first, which counts as saved and cannot be undone. */
  forgetHistory(): void {
    this.#done.length = 0;
    this.markSaved();
  }

  /** The present set, with the recording's origin. */
  toAnnotations(): Annotations {
    return new Annotations({ ...this.#header, items: this.#entries.map(({ item }) => item) });
  }

  /** The entry's place in `entries`, or the place that it would take. */
  placeOf(entry: Entry): number {
    return firstIndexWhere(this.#entries.length, (i) => inOrder(this.#entries[i], entry) >= 0);
  }

  has(entry: Entry): boolean {
    return this.#entries[this.placeOf(entry)] === entry;
  }

  /** Those that touch the positions from `start` to `stop`. */
  within(start: number, stop: number): Entry[] {
    const found: Entry[] = [];
    for (const entry of this.#entries) {
      if (entry.start > stop) break;
      if (entry.stop >= start) found.push(entry);
    }
    return found;
  }

  /** The entry that an annotation would be. Nothing changes, so this serves for the picture during a drag. */
  preview(init: AnnotationInit, key = -1): Entry {
    return this.#entryOf(new Annotations({ items: [init] }).items[0], key);
  }

  add(init: AnnotationInit): Entry {
    const entry = this.preview(init, this.#nextKey++);
    this.#take({ removed: [], added: [entry] });
    return entry;
  }

  /** Changes some fields, and keeps the rest. A change that changes nothing takes no step. */
  change(entry: Entry, changes: Partial<Omit<AnnotationInit, "id" | "locked">>): Entry {
    refuseLocked(entry);
    return this.#replace(entry, changes);
  }

  setLocked(entry: Entry, locked: boolean): Entry {
    return this.#replace(entry, { locked });
  }

  remove(entry: Entry): void {
    refuseLocked(entry);
    this.#take({ removed: [entry], added: [] });
  }

  /** Changes some choices, and in the same step adds or removes an annotation. */
  decide(changes: Partial<Choices>, { add, remove }: { add?: AnnotationInit; remove?: Entry } = {}): void {
    this.#take({
      removed: remove ? [remove] : [],
      added: add ? [this.preview(add, this.#nextKey++)] : [],
      choices: [this.#choices, { ...this.#choices, ...changes }],
    });
  }

  /** Takes a set from a file, in place of the present one or beside it, as one step. The result is how many fit. */
  load(
    annotations: Annotations,
    mode: "replace" | "add",
    { onNotice }: NoticeOptions = {},
    choices = this.#choices,
  ): number {
    const placed = this.#raw.setAnnotations(annotations, { onMissing: "keep", onNotice }).annotations;
    if (placed.length === 0 && annotations.length > 0)
      throw new EpochalError(
        "no-overlap",
        "None of these annotations lies within the recording, so nothing was changed. Are they another's?",
      );
    const next = mode === "add" ? this.toAnnotations().join(placed, { onNotice }) : placed;
    this.#take({
      removed: [...this.#entries],
      added: this.#entriesOf(next),
      headers: [this.#header, next.header],
      choices: [this.#choices, choices],
    });
    return placed.length;
  }

  /** Takes back the last step. The result is the entry that came back, when the step was about one. */
  undo(): Entry | null {
    const step = this.#done.pop();
    if (!step) return null;
    this.#undone.push(step);
    this.#choices = step.choices?.[0] ?? this.#choices;
    this.#exchange(step.added, step.removed, step.headers?.[0]);
    return step.headers ? null : (step.removed[0] ?? null);
  }

  redo(): Entry | null {
    const step = this.#undone.pop();
    if (!step) return null;
    this.#done.push(step);
    this.#choices = step.choices?.[1] ?? this.#choices;
    this.#exchange(step.removed, step.added, step.headers?.[1]);
    return step.headers ? null : (step.added[0] ?? null);
  }

  #entryOf(item: Annotation, key: number): Entry {
    const rate = this.#raw.sfreq;
    const start = item.onset.mul(rate).toNumber();
    return { key, item, start, stop: item.duration?.sign ? item.end.mul(rate).toNumber() : start };
  }

  #entriesOf({ items }: Annotations): Entry[] {
    return items.map((item) => this.#entryOf(item, this.#nextKey++));
  }

  #replace(entry: Entry, changes: Partial<AnnotationInit>): Entry {
    const next = this.preview({ ...entry.item, ...changes }, entry.key);
    if (next.item.equals(entry.item)) return entry;
    this.#take({ removed: [entry], added: [next] });
    return next;
  }

  #take(step: Step): void {
    if (!step.removed.every((entry) => step.headers || this.has(entry)))
      throw new EpochalError("stale-annotation", "The annotation has changed meanwhile. Select it again.");
    this.#exchange(step.removed, step.added, step.headers?.[1]);
    this.#choices = step.choices?.[1] ?? this.#choices;
    this.#done.push(step);
    this.#undone.length = 0;
  }

  /** A step takes out either one entry or all of them. */
  #exchange(removed: readonly Entry[], added: readonly Entry[], header = this.#header): void {
    this.#header = header;
    if (removed.length === this.#entries.length) this.#entries = added.toSorted(inOrder);
    else {
      for (const entry of removed) this.#entries.splice(this.placeOf(entry), 1);
      for (const entry of added) this.#entries.splice(this.placeOf(entry), 0, entry);
    }
    for (const entry of added) this.#count(entry, 1);
    for (const entry of removed) this.#count(entry, -1);
  }

  #count({ item: { description } }: Entry, by: number): void {
    const count = (this.#counts.get(description) ?? 0) + by;
    if (count > 0) this.#counts.set(description, count);
    else this.#counts.delete(description);
  }
}

function refuseLocked({ item }: Entry): void {
  if (item.locked)
    throw new EpochalError("locked", `${quote(item.description)} is locked, so it stays as it is.`);
}
