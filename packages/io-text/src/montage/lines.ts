// The files that list a point on each line: BESA's and EGI's `.sfp`, and ASA's `.elc`.
import { EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { counted, quote } from "@epochal/core-spec/plugin";
import type { ListedPoint } from "./points.js";

interface Line {
  readonly text: string;
  readonly line: number;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const ANY_SEPARATOR = /[\s;,]+/;
const MISSING = /^(?:nan|n\/a)$/i;
/** The line that ends a list in an `.elc` file, by starting another. */
const ELC_KEYWORD =
  /^(?:positions|labels|polygons|number[a-z]+|unit[a-z]+|headshape[a-z]*|type[a-z]+|referencelabel)\b/i;

/** A number with either decimal mark. NaN says that it is not known, and undefined that this is no number. */
export function numberIn(word: string): number | undefined {
  const plain = word.replace(",", ".").replace(/^[−–]/, "-");
  return NUMBER.test(plain) ? Number(plain) : MISSING.test(plain) ? Number.NaN : undefined;
}

function linesOf(text: string): Line[] {
  return text
    .split(/\r\n?|\n/)
    .map((content, index) => ({ text: content.replaceAll('"', "").trim(), line: index + 1 }))
    .filter((one) => /[^\s,;]/.test(one.text) && !/^(?:[#%]|\/\/)/.test(one.text));
}

/** The three numbers that a line ends with, and the words before them. Commas separate only where nothing else does. */
function pointIn({ text, line }: Line): ListedPoint | undefined {
  const hasDecimalCommas = !/,\s|\d\.\d/.test(text) && text.trim().split(/[\s;]+/).length >= 3;
  const words = text.split(hasDecimalCommas ? /[\s;]+/ : ANY_SEPARATOR).filter(Boolean);
  const [x, y, z] = words.slice(-3).map(numberIn);
  if (x === undefined || y === undefined || z === undefined) return undefined;
  return { name: words.slice(0, -3).join(" "), point: [x, y, z], line };
}

function refuse({ text, line }: Line, what: string): never {
  throw new EpochalError("wrong-format", `${quote(text)} is not ${what}.`, { line });
}

/** Rows of a name, x, y and z. Those of the head's shape are no electrodes. */
export function readSfp(text: string, { onNotice }: NoticeOptions): ListedPoint[] {
  const lines = linesOf(text);
  const titles = Math.max(
    0,
    lines.findIndex((line) => /\d[\s,;]+\S+[\s,;]+\S/.test(line.text) || pointIn(line)),
  );
  for (const { text: title, line } of lines.slice(0, titles)) {
    const message = `${quote(title)} is not a row of the table, and was taken for a title.`;
    onNotice?.({ code: "title-skipped", message, place: { line } });
  }
  return lines
    .slice(titles)
    .map((line) => {
      const row = pointIn(line);
      // A further number would shift the three.
      const isShifted = row?.name
        .split(" ")
        .slice(1)
        .some((word) => /[.,]/.test(word) && numberIn(word) !== undefined);
      return row && !isShifted ? row : refuse(line, "a name, x, y and z");
    })
    .filter(({ name }) => !/^headshape$/i.test(name));
}

/** A list of positions and then one of labels. In newer files, each position has its label and a colon before it. */
export function readElc(text: string): ListedPoint[] {
  const lines = linesOf(text);
  function listAfter(keyword: RegExp): Line[] {
    const rest = lines.slice(lines.findIndex((line) => keyword.test(line.text)) + 1 || lines.length);
    const end = rest.findIndex((line) => ELC_KEYWORD.test(line.text));
    return end < 0 ? rest : rest.slice(0, end);
  }
  const rows = listAfter(/^positions[\s,;]*$/i).map((line) => {
    const colon = line.text.lastIndexOf(":");
    const row = pointIn({ ...line, text: line.text.slice(colon + 1) });
    if (row?.name !== "") refuse(line, "x, y and z");
    return { ...row, name: line.text.slice(0, Math.max(0, colon)).trim() };
  });
  if (rows.length === 0)
    throw new EpochalError(
      "wrong-format",
      'An .elc file has a line "Positions", and the positions below it.',
    );
  const stated = lines.map((line) => /^NumberPositions[\s=,;]*(\d+)/i.exec(line.text)?.[1]).find(Boolean);
  if (Number(stated) > rows.length)
    throw new EpochalError("truncated-file", `The file states ${stated} positions, but has ${rows.length}.`);
  if (rows.every(({ name }) => name !== "")) return rows;
  const listed = listAfter(/^labels[\s,;]*$/i).map((line) => line.text);
  const words = listed.flatMap((line) => line.split(ANY_SEPARATOR)).filter(Boolean);
  const labels = words.length === rows.length ? words : listed;
  if (labels.length === rows.length) return rows.map((row, index) => ({ ...row, name: labels[index] }));
  throw new EpochalError(
    "corrupt-file",
    `There are ${counted(words.length, "label")} for ${counted(rows.length, "position")}.`,
  );
}
