import { type Epochs, expectValue } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { dropWithReasons } from "./drop-log.js";
import { limitChecks, REJECT, type RejectOptions } from "./rejection.js";
import { Screening } from "./screening.js";

const DROP_BAD: Declared<RejectOptions> = { of: "dropBad", keys: REJECT };

/** The limits on some epochs, of which nothing is read yet. `judged` may be the same trials with more channels. */
export function screenExisting(epochs: Epochs, judged: Epochs, given: RejectOptions): Screening {
  const options = takeOptions(given, { ...DROP_BAD, of: "screenExisting" });
  return new Screening(
    epochs,
    limitChecks(judged, options),
    (all, reasons) => dropWithReasons(all, reasons, options),
    options,
  );
}

/** For each epoch, the names of the channels that break a limit. */
export async function brokenLimits(epochs: Epochs, options: RejectOptions): Promise<string[][]> {
  return screenExisting(epochs, epochs, takeOptions(options, { ...DROP_BAD, of: "brokenLimits" })).reasons();
}

/** Without the epochs that break a peak-to-peak limit. The data are read once, block by block. */
export async function dropBad(epochs: Epochs, options: RejectOptions): Promise<Epochs> {
  options = takeOptions(options, DROP_BAD);
  if (!("reject" in options || "flat" in options))
    throw badArgument("Give the limits as reject or flat, as in { reject: { eeg: 150e-6 } }.");
  return screenExisting(expectValue(epochs, "epochs"), epochs, options).finish();
}
