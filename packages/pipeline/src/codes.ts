import type { NoFacts } from "@epochal/core-spec";
import type { Phrase } from "./options/conflicts.js";

/** The codes of this package's own errors and notices. */
export interface PipelineCodes {
  /**
   * The options of a job do not fit together, or do not fit its input or the name of its output. The command ends
   * with exit code 2.
   *
   * Take out or change what the message names.
   */
  "option-conflict": { readonly options: readonly string[]; readonly phrase: Phrase };
  /**
   * An option had no effect on this input. That is no error, because a batch may mix kinds of file.
   *
   * Check that this is the file that you meant, or leave the option out.
   */
  "flag-unused": { readonly options: readonly string[]; readonly phrase: Phrase };
  /**
   * Channels such as a pupil or an EOG were picked beside data channels. Only the data channels were filtered.
   *
   * Nothing, if you meant that. To filter the others, pick them alone, with a band that suits them.
   */
  "filter-partial": { readonly channels: readonly string[] };
  /**
   * The recording had annotations of its own, and those that you gave took their place.
   *
   * Nothing, if you meant that. To keep both, put them into one file first.
   */
  "annotations-replaced": { readonly count: number; readonly replaced: number };
  /**
   * The tracker followed both eyes, and each has its own fixations and saccades. Epochs around them come in pairs.
   *
   * Merge the events of the two eyes, or choose the epochs of one eye by the column "eye" of their metadata.
   */
  "eyes-unmerged": NoFacts;
  /**
   * The tracker's own saccades come without measurements, as in most exports. The fixations then know nothing of
   * the saccade before them.
   *
   * Have the events measured, or detect them anew.
   */
  "saccades-unmeasured": NoFacts;
  /**
   * The search for bad channels found this one, and it is now marked as bad. The message gives the test that it failed.
   *
   * Look at its trace. If you disagree, name the bad channels yourself.
   */
  "bad-channel-found": { readonly channel: string; readonly reason: string; readonly score: number };
  /**
   * A file of decisions, as the viewer saves it, lies beside the input. It was not given, so the result does not
   * follow it.
   *
   * Give that file as the decisions. To do without it and without this notice, give none.
   */
  "decisions-unused": { readonly file: string };
  /**
   * Channels were marked as bad after the decomposition was fitted. The components were removed as the viewer showed
   * it. They draw on those channels, so a part of their faults may reach the others.
   *
   * Fit a new decomposition with the decisions, and review its components.
   */
  "ica-has-bad-channels": { readonly channels: readonly string[] };
  /**
   * The amplitude limits for epochs were chosen from the data. The message gives them, in the channels' units.
   *
   * State them with your methods. Each recording gets its own.
   */
  "limits-chosen": { readonly limits: Readonly<Record<string, number | undefined>> };
  /**
   * The averages that were taken as one condition have different names in different files.
   *
   * Check that each file has its conditions in the same order, or choose them by name.
   */
  "conditions-differ": { readonly choices: readonly string[] };
  /**
   * The file holds several conditions, and the first one was used.
   *
   * Name the condition that you want.
   */
  "first-of-several": { readonly choices: readonly string[] };
  /**
   * The epochs of several conditions were averaged together, so the result cannot tell them apart.
   *
   * Nothing, if you meant that. Otherwise choose one condition, or ask for a result for each.
   */
  "events-pooled": { readonly choices: readonly string[] };
  /**
   * The data do not allow one part of the report, so that part is left out.
   *
   * Read the reason in the message. The other parts are complete.
   */
  "section-skipped": { readonly section: string };
  /**
   * Personal fields were dropped, but a name or a code of the participant also stands in the text of an annotation.
   *
   * Change or delete those annotations before you share the dataset.
   */
  "personal-text": { readonly count: number };
  /**
   * No annotation marks an event, so the events of the trigger channel were written as the recording's events.
   *
   * Nothing is needed. If that channel holds no events, say that the triggers are not wanted.
   */
  "triggers-added": { readonly count: number };
  /**
   * The recording's events are only on its trigger channel, so they are not among the annotations that were written.
   *
   * Ask for the triggers too.
   */
  "triggers-unused": NoFacts;
}

declare module "@epochal/core-spec" {
  interface Codes extends PipelineCodes {}
}
