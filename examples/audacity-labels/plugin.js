// @ts-check
// Audacity's exported labels: a line of start, end and text per label, with tabs between and times in seconds.
// A label with a frequency range has a second line: a backslash, then the low and the high limit in hertz.
import { Annotations, EpochalError, expectValue, Rational } from "@epochal/core-spec";
import { headText, quote, readText, withPlace, writeContent } from "@epochal/core-spec/plugin";

/** @import { Annotation, AnnotationInit, FormatPlugin, JsonObject, RationalLike, TaskOptions } from "@epochal/core-spec" */

const NUMBER = String.raw` *([+-]?\d+(?:[.,]\d+)?(?:[eE][+-]?\d\d?)?) *`;
const LABEL = new RegExp(`^${NUMBER}\t${NUMBER}(?:\t(.*[^\t]))?\t*$`, "s");
const RANGE = new RegExp(`^\\\\\t${NUMBER}\t${NUMBER}\t*$`);

/** Some locales save a decimal comma. @param {string} text */
const exact = (text) => Rational.from(text.replace(",", "."));

/** @param {string} text @returns {AnnotationInit[]} */
function parse(text) {
  /** @type {AnnotationInit[]} */
  const items = [];
  for (const [index, row] of text.split(/\r\n?|\n/).entries()) {
    const [label, range, last] = [LABEL.exec(row), RANGE.exec(row), items.at(-1)];
    withPlace({ line: index + 1 }, () => {
      if (label) {
        const [onset, end] = [exact(label[1]), exact(label[2])];
        if (end.lt(onset)) throw new EpochalError("corrupt-file", "The label ends before it starts.");
        items.push({ onset, duration: end.sub(onset), description: label[3] ?? "" });
      } else if (range && last) {
        const extras = { low_hz: exact(range[1]).toNumber(), high_hz: exact(range[2]).toNumber() };
        items[items.length - 1] = { ...last, extras };
      } else if (row.trim() !== "") {
        throw new EpochalError(
          "wrong-format",
          `${quote(row)} is not a start, an end and a label between tabs.`,
        );
      }
    });
  }
  return items;
}

/** @param {Annotation} item */
function format({ onset, end, description, extras: { low_hz: low, high_hz: high } }) {
  const [from, to] = [onset, end].map((time) => time.toDecimal() ?? time.toFixed(9));
  const range = `\\\t${low}\t${high}`;
  return `${from}\t${to}\t${description.replace(/[\t\r\n]/g, " ")}\n${RANGE.test(range) ? `${range}\n` : ""}`;
}

/** The wire fields that differ. @param {JsonObject} before @param {JsonObject} after */
const changed = (before, after) =>
  Object.keys(before).filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));

/** @type {FormatPlugin} */
export default {
  name: "audacity",
  title: "Audacity labels",
  extensions: ["-labels.txt", "_labels.txt", ".labels.txt"],
  reads: ["annotations"],
  writes: ["annotations"],
  readOptions: {
    audioStart: { kind: "fraction", placeholder: "s", help: "when Audacity's audio starts in the recording" },
  },
  writeOptions: {},

  sniff: (head) => LABEL.test(/\S.*/.exec(headText(head))?.[0] ?? ""),

  /** @param {TaskOptions & { audioStart?: RationalLike }} options */
  async read(source, options) {
    const { audioStart = 0, ...reading } = options;
    const text = await readText(source, reading);
    const items = withPlace({ file: source.name }, () => parse(text));
    if (items.length === 0)
      throw new EpochalError("empty-file", "There are no labels.", { file: source.name });
    return [new Annotations({ items }).shift(audioStart)];
  },

  async write(output, values, options) {
    const set = expectValue(values[0], "annotations");
    if (values.length > 1 || set.length === 0) {
      throw new EpochalError("unsupported", "A label file holds one set of annotations, which is not empty.");
    }
    const text = set.items.map(format).join("");
    // Reading our own text back is the surest way to learn what the format cannot hold.
    const lost = new Set([
      ...changed(set.with({ items: [] }).toJSON(), new Annotations().toJSON()),
      ...set.items.flatMap((item) =>
        changed(item.toJSON(), new Annotations({ items: parse(format(item)) }).at(0).toJSON()),
      ),
    ]);
    for (const field of lost)
      options.onNotice?.({
        code: "not-kept",
        message: `Audacity's labels cannot hold every "${field}" exactly.`,
      });
    await writeContent(output, text, options);
  },
};
