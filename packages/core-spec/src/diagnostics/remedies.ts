/**
 * One thing to do about an error or a notice. It is data, so that a program, a command and a page can each
 * word it in their own terms.
 */
export interface Remedy {
  /** What it achieves, in words that follow "To": `use the bad spans too`. It names no option or function. */
  readonly goal: string;
  /** The option that does it, with a point before a part of one: `picks`, `screen.size`. */
  readonly option?: string;
  /** The value to give that option, or an example of one. */
  readonly value?: unknown;
  /** The public function that does it: `applyProj`. */
  readonly call?: string;
  /** What to do, in words: `put it beside this file`. Beside `option` or `call`, it is their wording for a program. */
  readonly step?: string;
}

/** The text of a notice that has remedies. */
export interface Advice {
  /** The problem, and then each remedy as a sentence for a programmer. */
  readonly message: string;
  readonly problem: string;
  readonly remedies: readonly Remedy[];
}

/** A remedy as a sentence for a programmer: `To use the bad spans too, set rejectByAnnotation: false.` */
export function describeRemedy({ goal, option, value, call, step }: Remedy): string {
  const setting = value === undefined ? option : `${option}: ${JSON.stringify(value)}`;
  const means = call ? `call ${call}${option ? ` with ${setting}` : ""}` : `set ${setting}`;
  return `To ${goal}, ${step ?? means}.`;
}

/** The fields of a notice that has remedies: `onNotice({ code, ...advised(problem, remedy) })`. */
export function advised(problem: string, ...remedies: readonly Remedy[]): Advice {
  return { message: [problem, ...remedies.map(describeRemedy)].join(" "), problem, remedies };
}
