import type { Info, Json, NoticeOptions } from "@epochal/core-spec";
import { isJsonObject, quote } from "@epochal/core-spec/plugin";
import type { Entry } from "./entry.js";
import { editFile, readObject } from "./files.js";
import { KeyedTable } from "./keyed-table.js";

/** By FIFF number, from 1. */
const SEXES = ["male", "female"];
const HANDS = ["right", "left", "ambidextrous"];
/** BIDS gives every higher age as this, since few people have one. */
const OLDEST = 89;

/** Whole years on the day of the recording. */
function ageOf({ subject, measDate }: Info): string | undefined {
  if (!subject?.birthday || !measDate) return undefined;
  const isBeforeBirthday = measDate.slice(5, 10) < subject.birthday.slice(5);
  const years =
    Number(measDate.slice(0, 4)) - Number(subject.birthday.slice(0, 4)) - Number(isBeforeBirthday);
  // Writers that know no birthday often put the day of the recording, or 1900.
  const isStandIn = subject.birthday === measDate.slice(0, 10) || years < 0 || years > 115;
  return isStandIn ? undefined : String(Math.min(years, OLDEST));
}

function spellingsOf(word: string): string[] {
  const capital = word[0].toUpperCase();
  return [capital, word[0], word, capital + word.slice(1), word.toUpperCase()];
}

/** A word as the dataset spells such words, or undefined where it has codes of its own, such as 1 and 2. */
function spell(word: string, words: readonly string[], used: string[], entry: Json): string | undefined {
  const levels = isJsonObject(entry) && isJsonObject(entry.Levels) ? Object.keys(entry.Levels) : null;
  if (levels) return spellingsOf(word).find((spelling) => levels.includes(spelling));
  const styles = used.flatMap((cell) => words.map((other) => spellingsOf(other).indexOf(cell)));
  return spellingsOf(word)[used.length === 0 ? 0 : (styles.find((style) => style >= 0) ?? -1)];
}

/** Gives the participant a row, and fills in what the recording knows and the table does not. */
export async function addParticipant(entry: Entry, info: Info, { onNotice }: NoticeOptions): Promise<void> {
  const { dataset } = entry;
  const [id] = entry.session;
  const described = await readObject(dataset, ["participants.json"]);
  const subjects = (await dataset.folder().list()).filter((name) => /^sub-[a-z\d+]+$/i.test(name));
  await editFile(dataset, ["participants.tsv"], (text, file) => {
    const table = new KeyedTable(text, "participant_id", file);
    // The table must list every subject that has a folder.
    if (text === null) for (const other of subjects.sort()) table.set(other);
    table.set(id);
    const fill = (
      name: string,
      known: string | undefined,
      cellFor: (known: string) => string | undefined,
    ): void => {
      if (known === undefined || table.get(id, name) !== undefined) return;
      const cell = cellFor(known);
      table.set(id, { [name]: cell });
      if (cell !== undefined) return;
      const message = `The column ${quote(name)} has codes or units of its own, so the recording's ${quote(known)} was not put in.`;
      onNotice?.({ code: "bids-incomplete", message, facts: { missing: [name] }, place: { file } });
    };
    const units = isJsonObject(described.age) ? String(described.age.Units ?? "year") : "year";
    fill("age", ageOf(info), (age) => (/^y/i.test(units) ? age : undefined));
    // mne-bids calls the column `hand`.
    const hand = table.has("hand") && !table.has("handedness") ? "hand" : "handedness";
    for (const [name, words, code] of [
      ["sex", SEXES, info.subject?.sex],
      [hand, HANDS, info.subject?.hand],
    ] as const)
      fill(name, words[(code ?? 0) - 1], (word) => spell(word, words, table.values(name), described[name]));
    return String(table);
  });
}
