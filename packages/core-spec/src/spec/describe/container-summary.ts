import { counted } from "../../diagnostics/phrases.js";
import { type Composition, describeCount } from "../containers/composition.js";
import { KIND_NAMES, type ValueType } from "../generated/kinds.js";
import type { Info } from "../info/info.js";
import { rounded } from "./words.js";

type Counted = { readonly length: number };

/** What a summary tells of. It names no container's class, since those print themselves with it. */
interface Summarised {
  readonly type: string;
  readonly info: Info;
  readonly trials?: Counted | null;
  readonly nave?: number | null;
  readonly composition?: Composition | null;
  readonly freqs?: Counted;
  readonly nTimes?: number;
  readonly annotations?: Counted;
}

export function summariseContainer(container: Summarised): string {
  const { type, info, trials, nave = null, freqs, nTimes, annotations } = container;
  const epochs = trials && counted(trials.length, "epoch");
  const count = container.composition ? describeCount(container) : nave !== null && `n = ${rounded(nave)}`;
  const origin = epochs ? ` of ${epochs}` : count ? ` (${count})` : "";
  return [
    type === "epochs" ? epochs : KIND_NAMES[type as ValueType] + origin,
    counted(info.channels.length, "channel"),
    freqs && counted(freqs.length, "frequency", "frequencies"),
    nTimes !== undefined && `${counted(nTimes, "sample")} at ${rounded(info.sfreq)} Hz`,
    type === "raw" && annotations && counted(annotations.length, "annotation"),
  ]
    .filter(Boolean)
    .join(", ");
}
