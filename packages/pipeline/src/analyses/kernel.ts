import type { DataType } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";

/** How a transform is computed. */
export interface KernelChoice {
  /** The result is the same for any number. The default is up to one for each core. */
  readonly threads?: number;
  /** `"float32"` is faster and half the size. The default is `"float64"`. */
  readonly dtype?: DataType;
}

export const KERNEL: Keys<KernelChoice> = { threads: true, dtype: true };
