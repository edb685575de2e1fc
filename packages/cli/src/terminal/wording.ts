// The libraries advise programmers. Here their advice is put in terms of the command's flags.
import { describePlace, type Place, type Remedy } from "@epochal/core-spec";
import type { Option } from "commander";
import { type Meaning, meaningsOf } from "../arguments/meanings.js";
import { shellWord } from "./text.js";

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
  [/as \[-0\.2, 0\]/, "as --baseline=-0.2:0"],
];

/** `the option "name"`; a user's text, which is in quotes; or a word that can only be an option's name. */
const TERM = /the option "(\w+)"|"(?:[^"\\]|\\.)*"|(?<!--)\b([a-z]+[A-Z]\w*|[tf]min|[tf]max|decim|sfreq)\b/g;

/** What a library said: an error or a notice. */
export interface Said {
  readonly problem: string;
  readonly remedies?: readonly Remedy[];
  readonly place?: Place;
}

function flagWith(flags: readonly Option[], fits: (meaning: Meaning) => boolean): Option | undefined {
  return flags.find((flag) => meaningsOf(flag).some(fits));
}

/** The flag for an option, or for the option that it is a part of. */
function flagOf(name: string, flags: readonly Option[]): string | undefined {
  const named = (wanted: string): Option | undefined => flagWith(flags, ({ option }) => option === wanted);
  return (named(name) ?? named(name.split(".")[0]))?.long;
}

/** A value as it is typed after this flag, or undefined for one that has no such form. */
function typed(value: unknown, { flags }: Option): string | undefined {
  if (typeof value === "number" || typeof value === "string") return String(value);
  if (value === null) return flags.includes("|none") ? "none" : undefined;
  if (!Array.isArray(value)) return undefined;
  return value.join(flags.includes(":") ? ":" : flags.includes("WxH") ? "x" : ",");
}

/** How to carry a remedy out with these flags, or undefined when none of them does it. */
function meansOf({ option, value, call, step }: Remedy, flags: readonly Option[]): string | undefined {
  if (option === undefined && call === undefined) return step;
  const setting = flagWith(
    flags,
    (meaning) =>
      option !== undefined &&
      meaning.option === option &&
      (value === undefined || meaning.value === undefined || meaning.value === value),
  );
  const calling = flagWith(flags, (meaning) => call !== undefined && meaning.call === call);
  const flag = setting ?? calling;
  if (!flag) return undefined;
  if (!flag.required) return `add ${flag.long}`;
  // A flag that stands for several options, as --filter does, has no form for the value of one.
  const text = flag.attributeName() === option ? typed(value, flag) : undefined;
  if (text === undefined) return `use ${flag.long}`;
  return `use ${flag.long}${text.startsWith("-") ? "=" : " "}${shellWord(text)}`;
}

/** An error or a notice as one line for a command that has these flags. A remedy that needs a program is left out. */
export function inCommandTerms({ problem, remedies = [], place }: Said, flags: readonly Option[]): string {
  const reworded = ADVICE.reduce((said, [advice, ours]) => said.replace(advice, ours), problem).replace(
    TERM,
    (term, option?: string, word?: string) =>
      option ? (flagOf(option, flags) ?? `${term} of the library`) : ((word && flagOf(word, flags)) ?? term),
  );
  const advice = remedies.flatMap((remedy) => {
    const means = meansOf(remedy, flags);
    return means === undefined ? [] : `To ${remedy.goal}, ${means}.`;
  });
  // With a line or a byte, the field is one of the file's.
  const isOption = place?.field !== undefined && (place.line ?? place.byte) === undefined;
  const where = describePlace(
    isOption ? { ...place, field: flagOf(place.field, flags) ?? place.field } : place,
  );
  const text = [reworded, ...new Set(advice)].join(" ");
  return where ? `${where}: ${text}` : text;
}
