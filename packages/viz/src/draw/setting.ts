// How text is set while a figure is drawn again for a page. Drawing never waits, so one setting holds at a time.
import type { Notice, NoticeOptions } from "@epochal/core-spec";
import { FONT_SIZE } from "./theme.js";

export interface Setting {
  /** The width of a printed figure in pixels, on which all text but headings has one size. On screen it is unset. */
  readonly paperWidth?: number;
  /** A character's advance in hundredths of an em, where a chosen font has it. */
  readonly advanceOf?: (character: string) => number | undefined;
  /** Takes the notices of a figure that is drawn again. Its caller has had those of the first time. */
  readonly onNotice?: (notice: Notice) => void;
}

const { tick } = FONT_SIZE;
const ON_PAPER: typeof FONT_SIZE = {
  tiny: tick,
  small: tick,
  tick,
  label: tick,
  title: tick,
  heading: 1.25 * tick,
};

let current: Setting = {};

export function setting(): Setting {
  return current;
}

export function drawWith<Result>(changes: Setting, draw: () => Result): Result {
  const [outer, sizes] = [current, { ...FONT_SIZE }];
  current = { ...outer, ...changes };
  if (current.paperWidth) Object.assign(FONT_SIZE, ON_PAPER);
  try {
    return draw();
  } finally {
    current = outer;
    Object.assign(FONT_SIZE, sizes);
  }
}

/** Tells of labels for which a drawing has no room. */
export function tellOmitted(message: string, { onNotice }: NoticeOptions): void {
  (current.onNotice ?? onNotice)?.({ code: "labels-omitted", message });
}
