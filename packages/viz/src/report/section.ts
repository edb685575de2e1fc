import type { Figure } from "../figure/figure.js";
import type { Fact } from "./facts.js";

export interface TextTable {
  readonly head: readonly string[];
  readonly rows: readonly (readonly { readonly text: string; readonly isMarked?: boolean }[])[];
}

export interface Section {
  readonly heading: string;
  readonly text?: string;
  /** A numbered list. */
  readonly steps?: readonly string[];
  readonly facts?: readonly Fact[];
  readonly table?: TextTable;
  readonly figures: readonly (false | undefined | (() => Figure | Promise<Figure>))[];
  /** Whether the report carries what a click on a sensor opens in the last figure. */
  readonly clickable?: boolean;
  /** They follow under smaller headings, and are not in the list of sections. */
  readonly parts?: readonly Section[];
}
