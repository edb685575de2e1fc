import { type Epochs, expectValue, type ICA, type Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { applyIca } from "./apply.js";
import { fitIca, fittedChannels } from "./fit.js";
import { highPassed, labelIca, WITNESSES } from "./label.js";
import { FIT_ICA, type FitIcaOptions } from "./options.js";
import type { WitnessOptions } from "./scores.js";

export interface AutoIcaOptions extends Omit<FitIcaOptions, "rejectByAnnotation">, WitnessOptions {}

export interface AutoIcaResult<Value> {
  /** The data as they were given, without the components of `ica.exclude`. They are lazy. */
  readonly cleaned: Value;
  /** The decomposition, with each component's scores, label and reason. */
  readonly ica: ICA;
}

const { rejectByAnnotation: _, ...FIT_KEYS } = FIT_ICA.keys;

const AUTO_ICA: Declared<AutoIcaOptions> = {
  of: "autoIca",
  keys: { ...FIT_KEYS, ...WITNESSES },
  mne: { ...FIT_ICA.mne, rejectByAnnotation: { same: [true] } } as Declared<AutoIcaOptions>["mne"],
};

/**
 * Removes blinks, eye movements and heartbeats. It fits a decomposition on a copy with a high-pass at 1 Hz, labels the
 * components, and removes only the eye and heart components that are sure. A notice names each, with its evidence.
 */
export async function autoIca<Value extends Raw | Epochs>(
  value: Value,
  options: AutoIcaOptions = {},
): Promise<AutoIcaResult<Value>> {
  options = takeOptions(options, AUTO_ICA);
  const { eog, ecg, threads, signal, onNotice } = options;
  const { info } = expectValue(value, "raw", "epochs");
  const copy = highPassed(value, info.pick(fittedChannels(info, options.picks)), options);
  const fitted = await fitIca(copy, options);
  const ica = await labelIca(copy, fitted, { eog, ecg, threads, signal, onNotice, excludeSure: true });
  const cleaned = await applyIca(value, ica, { signal, onNotice });
  for (const component of ica.exclude) {
    const { label, reason } = ica.components[component];
    onNotice?.({
      code: "ica-removed",
      message: `Removed component ${component} (${label}). ${reason}`,
      facts: { component, label: label as string },
    });
  }
  if (ica.exclude.length === 0)
    onNotice?.({
      code: "ica-nothing-removed",
      message: `None of the ${ica.nComponents} components is surely from the eyes or the heart, so none was removed.`,
    });
  return { cleaned, ica };
}
