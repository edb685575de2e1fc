import {
  type ByteSource,
  type DataSource,
  EpochalError,
  LIMITS,
  type Range,
  type TaskOptions,
} from "@epochal/core-spec";
import {
  counted,
  decodeText,
  markedEncoding,
  quote,
  refuseGzip,
  rowSource,
  streamContent,
  throwIfAborted,
} from "@epochal/core-spec/plugin";
import { findEntry } from "../text/sections.js";
import { checkLength, count, type Layout } from "./layout.js";

const LINES_PER_READ = 4096;
const [LINE_FEED, CARRIAGE_RETURN, SPACE] = [0x0a, 0x0d, 0x20];

/** Where each line that is not blank starts, and its number from 1. One more start marks the file's end. */
async function indexLines(
  data: ByteSource,
  skip: number,
  options: TaskOptions,
): Promise<{ starts: number[]; numbers: number[] }> {
  const starts: number[] = [];
  const numbers: number[] = [];
  let [position, line, blank, previous] = [0, 1, true, 0];
  for await (const chunk of streamContent(data, options)) {
    for (let i = 0; i < chunk.length; previous = chunk[i++]) {
      if (chunk[i] === LINE_FEED || chunk[i] === CARRIAGE_RETURN) {
        if (chunk[i] === CARRIAGE_RETURN || previous !== CARRIAGE_RETURN) line++;
        blank = true;
      } else if (blank && chunk[i] > SPACE && line > skip) {
        starts.push(position + i);
        numbers.push(line);
        blank = false;
      }
    }
    position += chunk.length;
  }
  return { starts: [...starts, position], numbers };
}

/** The samples of a text data file. Opening it finds its lines; they are parsed on demand. */
export async function asciiSource(
  data: ByteSource,
  layout: Layout,
  options: TaskOptions,
): Promise<DataSource> {
  const { header, names, steps, vectorised } = layout;
  const file = data.name;
  await refuseGzip(data);
  if (markedEncoding(await data.read(0, Math.min(4, data.size)))?.startsWith("utf-16")) {
    throw new EpochalError("bad-encoding", "The data file is UTF-16. Save it as UTF-8.", { file });
  }
  const commaIsPoint = findEntry(header, "ASCII Infos", "DecimalSymbol")?.value === ",";
  const skipColumns = count(header, "ASCII Infos", "SkipColumns");
  const { starts, numbers } = await indexLines(data, count(header, "ASCII Infos", "SkipLines"), options);

  async function readLines({ start, stop }: Range): Promise<string[][]> {
    const length = starts[stop] - starts[start];
    if (length > LIMITS.documentBytes)
      throw new EpochalError("limit-exceeded", "A line of the data file is too long.", {
        file,
        line: numbers[start],
      });
    const bytes = await data.read(starts[start], length);
    return starts.slice(start, stop).map((from, i) => {
      const line = decodeText(bytes.subarray(from - starts[start], starts[start + i + 1] - starts[start]), {
        onNotice() {},
      }).trim();
      // A channel's name is one column, also when it has spaces.
      const name = vectorised && skipColumns > 0 ? names[start + i] : "";
      const text = name && line.startsWith(name) ? `_${line.slice(name.length)}` : line;
      // Commas separate values only where nothing else does.
      const cells = commaIsPoint
        ? text.replaceAll(",", ".").split(/[\s;]+/)
        : text.split(/[\s;]/.test(text) ? /,?[\s;]+/ : ",");
      return cells.slice(skipColumns);
    });
  }

  function parse(cells: readonly string[], expected: number, column: number, line: number): number {
    const place = { file, line: numbers[line] };
    if (cells.length !== expected)
      throw new EpochalError(
        "corrupt-file",
        `The line has ${counted(cells.length, "value")}, not ${expected}. Check SkipLines and SkipColumns.`,
        place,
      );
    const value = cells[column] === "" ? Number.NaN : Number(cells[column]);
    if (!Number.isNaN(value) || /^nan$/i.test(cells[column])) return value;
    throw new EpochalError(
      "corrupt-file",
      `${quote(cells[column])} is not a number. Check DecimalSymbol, SkipLines and SkipColumns.`,
      place,
    );
  }

  if (vectorised && numbers.length !== steps.length) {
    throw new EpochalError(
      "corrupt-file",
      `There are ${counted(numbers.length, "line")} for ${counted(steps.length, "channel")}.`,
      { file, field: "NumberOfChannels" },
    );
  }
  let nTimes = numbers.length;
  if (vectorised) nTimes = (await readLines({ start: 0, stop: 1 }))[0].length;
  else if (nTimes > 1 && (await readLines({ start: nTimes - 1, stop: nTimes }))[0].length < steps.length) {
    options.onNotice?.({
      code: "truncated-file",
      message: "Left out the last line, which is cut short.",
      place: { file, line: numbers[--nTimes] },
    });
  }
  checkLength(layout, nTimes, { file }, options);

  return rowSource({
    shape: [steps.length, nTimes],
    async fill(out, channels, { start, stop }, { signal }) {
      const length = stop - start;
      if (vectorised) {
        for (const [row, channel] of channels.entries()) {
          throwIfAborted(signal);
          const [cells] = await readLines({ start: channel, stop: channel + 1 });
          for (let i = 0; i < length; i++)
            out[row * length + i] = parse(cells, nTimes, start + i, channel) * steps[channel];
        }
        return;
      }
      for (let first = start; first < stop; first += LINES_PER_READ) {
        throwIfAborted(signal);
        for (const [i, cells] of (
          await readLines({ start: first, stop: Math.min(stop, first + LINES_PER_READ) })
        ).entries()) {
          for (const [row, channel] of channels.entries()) {
            out[row * length + first - start + i] =
              parse(cells, steps.length, channel, first + i) * steps[channel];
          }
        }
      }
    },
  });
}
