// The libraries advise programmers. Here their advice is put in terms of the command's flags.
import { describePlace, type Place } from "@epochal/core-spec";
import { flagName } from "../arguments/usage-error.js";

/** Advice that names a function, or an option that has no flag of its name, and what to do instead. */
export const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/with a montage: setMontage.*/, "with --montage 10-20, 10-10 or a file."],
  [/rejectByAnnotation: false/, "--keep-bad-spans"],
  [/or include the bad spans/, "or add --keep-bad-spans"],
  [/Use applyProj first/, "Add --proj to apply them first"],
  [/Use applyProj before picking.*/, "Add --proj to apply them before the picking."],
  [/to correct as picks/, "to correct with --picks"],
  [/Give it one, or drop theirs.*/, "Add --ignore-dates to count them from its first sample."],
  [/ If that is the top bit of 16, set uintCast\./, ""],
  [/ unless initialEvent is set/, ""],
  [/ If the lines were settling, set minDuration\./, ""],
  [/Narrow them, or use notchFilter/, "For a narrow band, use --notch"],
  [/or keep it lazy and write it to a file/, "with --picks, --tmin and --tmax"],
  [/Cut a recording into epochs first/, "Add --events"],
  [/Detect them with detectEyeEvents/, "Add --detect"],
  [/Make the events with one eventId/, "Cut the epochs with the same --events"],
  [/its size in metres/, "its size with --screen-m"],
  [/its distance in metres/, "its distance with --distance"],
  [/its resolution in pixels/, "its resolution with --screen-px"],
  [/or state the rate as sfreq/, "or state the rate with epochal convert --sfreq"],
  [/as \[-0\.2, 0\]/, "as --baseline=-0.2:0"],
];

const FLAG_OF_OPTION: Readonly<Record<string, string>> = {
  lFreq: "--filter",
  hFreq: "--filter",
  "screen.size": "--screen-m",
  "screen.distance": "--distance",
};

/** `the option "name"`; a user's text, which is in quotes; or a word that can only be an option's name. */
const TERM = /the option "(\w+)"|"(?:[^"\\]|\\.)*"|(?<!--)\b([a-z]+[A-Z]\w*|[tf]min|[tf]max|decim|sfreq)\b/g;

/** A library's message with its place, as one line for a command that has these flags. */
export function inCommandTerms(reason: string, place: Place | undefined, flags: ReadonlySet<string>): string {
  const flagOf = (name: string): string | undefined =>
    [Object.hasOwn(FLAG_OF_OPTION, name) ? FLAG_OF_OPTION[name] : flagName(name)].find((flag) =>
      flags.has(flag),
    );
  const text = ADVICE.reduce((said, [advice, ours]) => said.replace(advice, ours), reason).replace(
    TERM,
    (term, option?: string, word?: string) =>
      option ? (flagOf(option) ?? `${term} of the library`) : ((word && flagOf(word)) ?? term),
  );
  // With a line or a byte, the field is one of the file's.
  const isOption = place?.field !== undefined && (place.line ?? place.byte) === undefined;
  const where = describePlace(
    isOption
      ? { ...place, field: flagOf(place.field) ?? flagOf(place.field.split(".")[0]) ?? place.field }
      : place,
  );
  return where ? `${where}: ${text}` : text;
}
