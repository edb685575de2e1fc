/** The facts of a code that has none. */
export type NoFacts = Record<never, never>;
