import { type AnyContainer, expectValue, type Montage, type MontageOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { type MontageName, standardMontage } from "./standard-montage.js";

const SET_MONTAGE: Declared<MontageOptions> = {
  of: "setMontage",
  keys: { matchCase: true, onMissing: true },
  mne: { matchAlias: { same: [false], note: "Rename the channels to the names of the montage." } },
};

/** With the electrodes at the positions of a montage, or of a standard one by name. Read it back as `info.montage`. */
export function setMontage<Value extends AnyContainer>(
  value: Value,
  montage: Montage | MontageName | null,
  options: MontageOptions = {},
): Value {
  options = takeOptions(options, SET_MONTAGE);
  const { info } = expectValue(
    value,
    "raw",
    "epochs",
    "evoked",
    "spectrum",
    "raw_tfr",
    "epochs_tfr",
    "average_tfr",
  );
  return value.with({
    info: info.withMontage(typeof montage === "string" ? standardMontage(montage) : montage, options),
  }) as Value;
}
