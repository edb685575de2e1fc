/** The codes of this package's own errors and notices. */
export interface EeglabCodes {
  /**
   * An EEGLAB set has events of the type -99, which is ERPLAB's code for a place where data were cut out or joined.
   *
   * They were named `boundary`. Rename them if the number means something else in your experiment.
   */
  "boundary-assumed": { readonly count: number };
  /**
   * An EEGLAB set gives some channels a type that is not known here, so they were taken as EEG.
   *
   * Set their types yourself if they are not EEG. Otherwise they count in an average reference and in other analyses.
   */
  "channel-type-assumed": { readonly types: readonly string[] };
  /**
   * Some epochs of an EEGLAB set have no event at time 0, or several. So it is not sure which event they were cut around.
   *
   * Check the names of the epochs. All events are among the annotations, so you can name the epochs again from those.
   */
  "epoch-label-assumed": { readonly count: number };
  /**
   * EEGLAB or ERPLAB has marked some epochs of a set for rejection, and has not removed them. They count in every analysis.
   *
   * The metadata have the column `marked_for_rejection`. Leave those out with `epochal epochs --where 'not marked_for_rejection'`.
   */
  "epochs-marked": { readonly count: number };
}

declare module "@epochal/core-spec" {
  interface Codes extends EeglabCodes {}
}
