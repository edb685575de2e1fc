// Options that would do nothing are refused, so that none is ignored in silence.
import { EpochalError, type ErrorDetails, Rational, type RationalLike } from "@epochal/core-spec";

/** Options that a sentence names, with the value that it is about. A part of an option follows a point. */
export interface Term {
  readonly options: readonly string[];
  readonly value?: unknown;
}

/** A sentence in which the options are data, so that a command can put its flags in their place. */
export type Phrase = readonly (string | Term)[];

/** A switch that is set to its default asks for nothing. */
const DEFAULTS: Readonly<Record<string, boolean>> = {
  adaptive: false,
  causal: false,
  cleanPupil: false,
  compare: false,
  detect: false,
  gaze: false,
  ignoreDates: false,
  interpolateBlinks: false,
  lowBias: true,
  pooled: false,
  proj: false,
  rejectByAnnotation: true,
  triggers: false,
  useFft: true,
  zeroMean: true,
};

export function term(option: string, value?: unknown): Term {
  return { options: [option], ...(value !== undefined && { value }) };
}

function inWords(part: Phrase[number]): string {
  if (typeof part === "string") return part;
  return part.options.join(" and ") + (part.value === undefined ? "" : `: ${JSON.stringify(part.value)}`);
}

/** The message and the facts of a notice about options. The first term holds those at fault. */
export function phrased(phrase: Phrase): {
  message: string;
  facts: { options: readonly string[]; phrase: Phrase };
} {
  const options = phrase.find((part) => typeof part !== "string")?.options ?? [];
  return { message: phrase.map(inWords).join(""), facts: { options, phrase } };
}

export function conflict(phrase: Phrase, details: ErrorDetails<"option-conflict"> = {}): EpochalError {
  const { message, facts } = phrased(phrase);
  return new EpochalError("option-conflict", message, { ...details, facts });
}

/** The error for options that have no use in a situation: `"without ", term("events")`. */
export function unusable(options: readonly string[], ...situation: Phrase): EpochalError {
  return conflict([{ options }, " cannot be used ", ...situation, "."]);
}

/** Refuses those of these options that are given. */
export function refuse<Options extends object>(
  options: Options,
  keys: readonly (keyof Options & string)[],
  ...situation: Phrase
): void {
  const given = keys.filter((key) => options[key] !== undefined && options[key] !== DEFAULTS[key]);
  if (given.length > 0) throw unusable(given, ...situation);
}

interface Ranges {
  readonly tmin?: RationalLike;
  readonly tmax?: RationalLike;
  readonly fmin?: number;
  readonly fmax?: number;
}

/** Refuses a window of time or of frequency that ends before it starts. */
export function checkRanges({ tmin, tmax, fmin, fmax }: Ranges, hint = ""): void {
  if (tmin !== undefined && tmax !== undefined && Rational.from(tmax).lt(tmin))
    throw conflict([term("tmin"), " is after ", term("tmax"), `.${hint}`]);
  if (fmin !== undefined && fmax !== undefined && fmin > fmax)
    throw conflict([term("fmin"), " is above ", term("fmax"), "."]);
}
