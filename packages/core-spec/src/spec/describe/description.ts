/** What is known of a value, under wire names. Times and rates are exact fractions. */
export type ValueFacts = Record<string, unknown>;

/** The texts of a listing by their labels. An empty text, 0, false and null give no line. */
export type Rows = Record<string, string | number | false | null | undefined>;

/** How a kind of value is told of. It stands apart from the class, as a value may come from an older package. */
export interface Description<Kind> {
  /** In a few words. */
  summary(value: Kind): string;
  /** For programs. */
  facts(value: Kind): ValueFacts;
  /** For people. */
  rows(value: Kind): Rows;
}
