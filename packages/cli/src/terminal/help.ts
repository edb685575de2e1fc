import type { Option } from "commander";

const STATED_DEFAULT = / \((default: .*)\)$/;

/** A flag's line of help. Its choices and its default read alike, whether commander or a library supplies that. */
export function describeOption({ description, argChoices, defaultValue }: Option): string {
  const choices = argChoices?.map((choice) => (/^\w/.test(choice) ? choice : `"${choice}"`));
  const notes = [
    choices && `one of ${choices.join(", ")}`,
    typeof defaultValue === "string" ? `default: ${defaultValue}` : STATED_DEFAULT.exec(description)?.[1],
  ].filter(Boolean);
  return description.replace(STATED_DEFAULT, "") + (notes.length > 0 ? ` (${notes.join("; ")})` : "");
}
