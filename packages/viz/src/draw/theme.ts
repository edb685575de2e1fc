// Sizes are CSS pixels, 96 to the inch.

/** Verdana is the common font with nearly the same widths. */
export const FONT_FAMILY = "'DejaVu Sans', Verdana, sans-serif";
/** Read them while drawing: `drawWith` sets others for paper. */
export const FONT_SIZE = { tiny: 8, small: 9, tick: 10.5, label: 11.5, title: 12.5, heading: 14.5 };

export const INK = "#1a1a1a";
export const MUTED = "#666666";
export const MISSING = "#d9d9d9";
export const BAD = "#d62728";
export const BAD_TRACE = "#b0b0b0";

/** The Okabe-Ito colours, which stay apart in the common kinds of colour blindness, then five more. */
const CATEGORIES = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#332288",
  "#999933",
  "#882255",
  "#44aa99",
  "#555555",
];

export function categoryColor(index: number): string {
  return CATEGORIES[index % CATEGORIES.length];
}

export const CATEGORY_COUNT = CATEGORIES.length;
