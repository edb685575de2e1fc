import { EpochalError, type Info, type JsonObject, type NoticeOptions } from "@epochal/core-spec";
import { BLOCK } from "../tags/codes.js";
import type { Block } from "../tags/tree.js";
import { foreignOf } from "./foreign.js";

export interface ShieldingOptions extends NoticeOptions {
  /** Reads data recorded with MaxShield, which are distorted until MaxFilter has run. The default is false. */
  readonly allowMaxshield?: boolean;
}

/** Internal active shielding shows only in the kind of the block that holds the data. */
export function noteShielding({ kind }: Block): JsonObject {
  return kind === BLOCK.shieldedRaw || kind === BLOCK.shieldedAspect ? { maxshield: true } : {};
}

export function isShielded(info: Info): boolean {
  return foreignOf(info).maxshield === true;
}

export function checkShielding(info: Info, { allowMaxshield, onNotice }: ShieldingOptions): void {
  if (!isShielded(info)) return;
  const message = "The data were recorded with MaxShield, and are distorted until MaxFilter has run on them.";
  if (!allowMaxshield)
    throw new EpochalError("maxshield", message, {
      remedies: [{ goal: "read them anyway", option: "allowMaxshield", value: true }],
    });
  onNotice?.({ code: "maxshield", message });
}
