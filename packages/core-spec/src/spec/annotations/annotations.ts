import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { checkKeys, passOn, recordChecker, takeOptions } from "../../diagnostics/options/take.js";
import { counted, quote, quoteList } from "../../diagnostics/phrases.js";
import { listCounts, withDetails } from "../describe/words.js";
import type { AnnotationsJson } from "../generated/wire-types.js";
import type { Table } from "../tables/table.js";
import { dateToSeconds } from "../time/dates.js";
import { Rational, type RationalLike } from "../time/rational.js";
import { hashJson, hasType } from "../values/identity.js";
import { canonicalJson } from "../values/json.js";
import { Printable } from "../values/printable.js";
import { ANNOTATION, Annotation, type AnnotationInit } from "./annotation.js";
import { type AnnotationColumns, readColumns } from "./columns.js";
import { checkOrder, cropItems } from "./crop.js";
import { type AnnotationsHeader, headerToJson, joinHeaders, toHeader } from "./header.js";
import { areMembers, partOfMembers, toMembers, usesHed } from "./members.js";
import {
  type AnnotationsChanges,
  type AnnotationsCropOptions,
  type AnnotationsInit,
  type AnnotationTableOptions,
  COMPLEMENT,
  type ComplementOptions,
  CROP,
  INTERSECTION,
  JOIN,
  type SpanOptions,
  TO_TABLE,
  takeInit,
  UNION,
  WITH,
} from "./options.js";
import { type Origin, shiftBetween, zeroSince1970 } from "./origin.js";
import { OverlapIndex } from "./overlap-index.js";
import { mapReferences, separateIds } from "./references.js";
import { complementSpans, intersectSpans, type Span, uniteSpans } from "./spans.js";
import { annotationTable } from "./table-view.js";

const ITEMS_PER_HASH = 10_000;

/** An immutable set of annotations, sorted by onset and then by duration. */
export class Annotations extends Printable implements Iterable<Annotation>, Origin {
  readonly type = "annotations";
  readonly items: readonly Annotation[];
  readonly header: AnnotationsHeader;
  #overlaps?: OverlapIndex;
  #byId?: Map<string | null, Annotation>;

  constructor(init: AnnotationsInit = { items: [] }) {
    init = takeInit(init);
    super();
    if ("items" in init && init.items) {
      const rows: readonly AnnotationInit[] = Array.isArray(init.items) ? init.items : [...init.items];
      const check = recordChecker(ANNOTATION, init);
      const rowAt = (index: number): AnnotationInit =>
        rows[index] instanceof Annotation ? rows[index] : check(rows[index]);
      this.items = areMembers(rows) ? rows : toMembers(rows.length, rowAt);
    } else {
      this.items = toMembers(...readColumns(init as AnnotationColumns));
    }
    this.header = toHeader(init, usesHed(this.items));
    Object.freeze(this);
  }

  get length(): number {
    return this.items.length;
  }

  /** The start of the acquisition, or null. */
  get origTime(): string | null {
    return this.header.origTime;
  }

  /** Seconds from the start of the acquisition to time zero, or null when the set has no origin. */
  get offset(): Rational | null {
    return this.header.offset;
  }

  get hedVersion(): string | null {
    return this.header.hedVersion;
  }

  /** Gives the annotations by onset. */
  [Symbol.iterator](): Iterator<Annotation> {
    return this.items[Symbol.iterator]();
  }

  /** The annotation at an index. A negative one counts from the end. */
  at(index: number): Annotation {
    const item = Number.isInteger(index) ? this.items.at(index) : undefined;
    if (!item) throw badArgument(`There is no index ${index} among ${counted(this.length, "annotation")}.`);
    return item;
  }

  /** The annotation with this id, or undefined when there is none, as after it was cropped away. */
  byId(id: string): Annotation | undefined {
    this.#byId ??= new Map(this.items.filter((item) => item.id !== null).map((item) => [item.id, item]));
    return this.#byId.get(id);
  }

  /** A copy with other items or header fields. Onsets keep their numbers, whatever the new origin. */
  with(changes: AnnotationsChanges): Annotations {
    checkKeys(changes, WITH);
    return new Annotations(passOn({ ...this.header, items: this.items, ...changes }));
  }

  /** The annotations from position `start` up to, but without, `stop`, as for an array. `crop` goes by time. */
  slice(start?: number, stop?: number): Annotations {
    return this.with({ items: partOfMembers(this.items, this.items.slice(start, stop)) });
  }

  /** The annotations that pass the test, with the same origin. */
  filter(keep: (item: Annotation, index: number) => unknown): Annotations {
    return this.with({ items: partOfMembers(this.items, this.items.filter(keep)) });
  }

  /** A set of what the function makes of each annotation, sorted again, with the same origin. */
  map(change: (item: Annotation, index: number) => AnnotationInit): Annotations {
    return this.with({ items: this.items.map(change) });
  }

  /** Without the annotations at these indices. */
  delete(indices: number | readonly number[]): Annotations {
    const gone = new Set(
      [indices].flat().map((index) => this.at(index) && (index + this.length) % this.length),
    );
    return this.filter((_, index) => !gone.has(index));
  }

  /** With more annotations, whose onsets count from this set's time zero. */
  append(added: AnnotationInit | readonly AnnotationInit[]): Annotations {
    return this.with({ items: (this.items as readonly AnnotationInit[]).concat(added) });
  }

  /**
   * With the members of other sets, moved exactly onto the first origin that is stated. A set with no
   * origin is taken to share that one. An id that is already taken gets a suffix, and a notice.
   */
  join(others: Annotations | readonly Annotations[], options: NoticeOptions = {}): Annotations {
    const { onNotice } = takeOptions(options, JOIN);
    const sets = [this as Annotations].concat(others);
    const header = joinHeaders(
      sets.map((set) => set.header),
      sets.map((set) => usesHed(set.items)),
    );
    const { items, renamed } = separateIds(sets.map((set) => set.shift(shiftBetween(set, header)).items));
    if (renamed > 0) {
      const message = `${counted(renamed, "id")} got a suffix to stay unique.`;
      onNotice({ code: "ids-renamed", message, facts: { count: renamed } });
    }
    return new Annotations({ ...header, items });
  }

  /** With null in place of each `_ref` extra that names no member. Do this before joining unrelated sets. */
  clearDanglingRefs(): Annotations {
    return this.map((item) => mapReferences(item, (id) => (this.byId(id) ? id : null)));
  }

  /** With other descriptions, from a map of old to new or from a function. */
  rename(names: Readonly<Record<string, string>> | ((description: string) => string)): Annotations {
    const rename = typeof names === "function" ? names : this.#lookUp(names);
    return this.map((item) => {
      const description = rename(item.description);
      return description === undefined ? item : { ...item, description };
    });
  }

  /** With one duration for all, or with a duration per description. Null is unknown. */
  setDurations(durations: RationalLike | null | Readonly<Record<string, RationalLike | null>>): Annotations {
    const perDescription =
      durations !== null &&
      typeof durations === "object" &&
      !("numerator" in durations && "toNumber" in durations);
    const durationOf = perDescription ? this.#lookUp(durations) : () => durations as RationalLike | null;
    return this.map((item) => new Annotation(item, item.onset, durationOf(item.description)));
  }

  #lookUp<Item>(table: Readonly<Record<string, Item>>): (description: string) => Item | undefined {
    const counts = this.count();
    const entries = new Map(Object.entries(table));
    for (const description of entries.keys()) {
      if (counts.has(description)) continue;
      const message = `No annotation is described as ${quote(description)}. There are: ${quoteList(counts.keys())}.`;
      throw new EpochalError("unknown-description", message, {
        facts: { descriptions: [description], choices: [...counts.keys()] },
      });
    }
    return (description) => entries.get(description);
  }

  /** With every onset later by `seconds`. The origin stays. */
  shift(seconds: RationalLike): Annotations {
    const by = Rational.from(seconds);
    return by.sign === 0 ? this : this.map((item) => new Annotation(item, item.onset.add(by)));
  }

  /** What lies in [tmin, tmax), with spans cut at the edges. Onsets and origin stay as they are. */
  crop(options: AnnotationsCropOptions): Annotations {
    options = takeOptions(options, CROP);
    const [start, stop] = [options.tmin, options.tmax].map((time) => {
      if (time === undefined || time === null) return null;
      const isDate = time instanceof Date || (typeof time === "string" && /^\s*\d{4}-/.test(time));
      return isDate ? dateToSeconds(time).sub(zeroSince1970(this)) : Rational.from(time);
    });
    const window = { start, stop, includeStop: options.includeTmax ?? false };
    return this.with({ items: cropItems(this.items, window, options) });
  }

  /** How many annotations there are of each description, in the order of first appearance. */
  count(): Map<string, number> {
    const counts = new Map<string, number>();
    for (const { description } of this.items) counts.set(description, (counts.get(description) ?? 0) + 1);
    return counts;
  }

  /** The annotations that meet [tmin, tmax), or that hold the instant `tmin`. The first call builds an index. */
  overlapping(tmin: RationalLike, tmax: RationalLike = tmin): Annotation[] {
    const [start, stop] = [Rational.from(tmin), Rational.from(tmax)];
    checkOrder(start, stop);
    this.#overlaps ??= new OverlapIndex(this.items);
    return this.#overlaps.find(start, stop);
  }

  /** The time that this set or `other` covers, as spans that do not touch. Channels are not considered. */
  union(other?: Annotations, options: SpanOptions = {}): Annotations {
    const { description = "union" } = takeOptions(options, UNION);
    const all = other ? [...this, ...this.#spansOf(other)].sort((a, b) => a.onset.compare(b.onset)) : this;
    return this.#fromSpans(uniteSpans(all), description);
  }

  /** The time that both sets cover. */
  intersection(other: Annotations, options: SpanOptions = {}): Annotations {
    const { description = "intersection" } = takeOptions(options, INTERSECTION);
    return this.#fromSpans(intersectSpans(uniteSpans(this), this.#spansOf(other)), description);
  }

  /** The time in [tmin, tmax) that no annotation covers. `tmin` is 0 by default. */
  complement(options: ComplementOptions): Annotations {
    options = takeOptions(options, COMPLEMENT);
    const whole = { onset: Rational.from(options.tmin ?? 0), end: Rational.from(options.tmax) };
    return this.#fromSpans(complementSpans(uniteSpans(this), whole), options.description ?? "complement");
  }

  #spansOf(other: Annotations): Span[] {
    return uniteSpans(other.shift(shiftBetween(other, this)));
  }

  #fromSpans(spans: readonly Span[], description: string): Annotations {
    const items = spans.map(({ onset, end }) => ({ onset, duration: end.sub(onset), description }));
    return new Annotations({ origTime: this.origTime, offset: this.offset, items });
  }

  /**
   * A row per annotation, with times in seconds by default. Optional fields get a column when in use, and
   * so does each extra. Channel names are a JSON list.
   */
  toTable(options: AnnotationTableOptions = {}): Table {
    const { timeFormat = "seconds" } = takeOptions(options, TO_TABLE);
    return annotationTable(this.items, this, timeFormat);
  }

  override toString(): string {
    return withDetails(counted(this.length, "annotation"), listCounts(Object.fromEntries(this.count())));
  }

  /** The wire form. */
  toJSON(): AnnotationsJson {
    const items = this.items.map((item) => item.toJSON());
    return { spec: this.header.spec, type: this.type, ...headerToJson(this.header), items };
  }

  /** Whether the other is a set with the same header and the same annotations. */
  equals(other: unknown): boolean {
    return (
      hasType<Annotations>(other, this.type) &&
      other.length === this.length &&
      canonicalJson(headerToJson(this.header)) === canonicalJson(headerToJson(other.header)) &&
      this.items.every((item, index) => item.equals(other.items[index]))
    );
  }

  /** 64 hexadecimal digits that depend on the content alone, in any process and on any platform. */
  async contentHash(): Promise<string> {
    const parts: string[] = [];
    for (let start = 0; start < this.length; start += ITEMS_PER_HASH) {
      parts.push(await hashJson(this.items.slice(start, start + ITEMS_PER_HASH)));
    }
    return hashJson([this.type, headerToJson(this.header), parts]);
  }
}
