// What the constructor and the methods of a set of annotations take.
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { type Taken, takeOptions } from "../../diagnostics/options/take.js";
import type { DateLike } from "../time/dates.js";
import type { RationalLike } from "../time/rational.js";
import { ANNOTATION_KEYS, type AnnotationInit } from "./annotation.js";
import type { AnnotationColumns } from "./columns.js";
import { type AnnotationsHeader, type AnnotationsHeaderInit, HEADER_KEYS } from "./header.js";
import type { TimeFormat } from "./table-view.js";

/** Annotations as rows in `items`, or as columns. */
export type AnnotationsInit = AnnotationsHeaderInit &
  NoticeOptions &
  ({ readonly items: Iterable<AnnotationInit> } | AnnotationColumns);

export type AnnotationsChanges = AnnotationsHeaderInit &
  NoticeOptions & { readonly items?: Iterable<AnnotationInit> };

export interface AnnotationsCropOptions extends NoticeOptions {
  /** Seconds from the set's time zero, or a date. Left out, that side is open. */
  readonly tmin?: RationalLike | DateLike | null;
  readonly tmax?: RationalLike | DateLike | null;
  /** Keeps an instant that lies exactly on `tmax`. The default is false: windows are half-open. */
  readonly includeTmax?: boolean;
}

export interface SpanOptions extends NoticeOptions {
  /** The description of each span. The default is the method's name. */
  readonly description?: string;
}

export interface ComplementOptions extends SpanOptions {
  readonly tmin?: RationalLike;
  readonly tmax: RationalLike;
}

export interface AnnotationTableOptions extends NoticeOptions {
  readonly timeFormat?: TimeFormat;
}

const NEW_ANNOTATIONS: Declared<AnnotationsInit> = {
  of: "new Annotations",
  keys: { ...ANNOTATION_KEYS, items: true, ...HEADER_KEYS },
};

export const WITH: Declared<AnnotationsChanges> = {
  of: "Annotations.with",
  keys: { items: true, ...HEADER_KEYS },
};

export const CROP: Declared<AnnotationsCropOptions> = {
  of: "Annotations.crop",
  keys: { tmin: "nullable", tmax: "nullable", includeTmax: true },
  mne: {
    useOrigTime: { same: [false], note: "A number counts as the onsets do. For a time of day, give a date." },
  },
};

export const JOIN: Declared<NoticeOptions> = { of: "Annotations.join", keys: {} };
export const UNION: Declared<SpanOptions> = { of: "Annotations.union", keys: { description: true } };
export const INTERSECTION: Declared<SpanOptions> = {
  of: "Annotations.intersection",
  keys: { description: true },
};
export const COMPLEMENT: Declared<ComplementOptions> = {
  of: "Annotations.complement",
  keys: { tmin: true, tmax: true, description: true },
};
export const TO_TABLE: Declared<AnnotationTableOptions> = {
  of: "Annotations.toTable",
  keys: { timeFormat: true },
};

/** The constructor's fields, checked. A set, or a spread of one, stands for its header and its items. */
export function takeInit(given: AnnotationsInit): Taken<AnnotationsInit> {
  const set = given as AnnotationsInit & { readonly type?: string; readonly header?: AnnotationsHeader };
  let init = given;
  if (set?.type === "annotations") {
    const { type: _, header, ...fields } = set;
    init = { ...header, ...fields };
  }
  // Beside rows, a column has no effect.
  const hasRows = (init as AnnotationsChanges | null)?.items;
  return takeOptions(
    init,
    hasRows ? ({ ...WITH, of: "new Annotations with items" } as typeof NEW_ANNOTATIONS) : NEW_ANNOTATIONS,
  );
}
