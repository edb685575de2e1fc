import type { ICA, Raw, Spectrum } from "@epochal/core-spec";

/** A recording before and after cleaning, and what was found on the way. */
export interface CleaningContent {
  /** As it was recorded, with its bad channels and spans marked. */
  readonly before: Raw;
  readonly after: Raw;
  /** A sentence for each step. */
  readonly steps: readonly string[];
  /** By name, why a channel was found to be bad. */
  readonly reasons?: Readonly<Record<string, string>>;
  readonly spectra?: { readonly before?: Spectrum; readonly after?: Spectrum };
  /** A decomposition, with a channel for each component in `sources` and in `spectrum`. */
  readonly components?: { readonly ica: ICA; readonly sources: Raw; readonly spectrum?: Spectrum };
}

/** The seconds that all the traces show. */
export interface Window {
  readonly tmin: number;
  readonly tmax: number | null;
}
