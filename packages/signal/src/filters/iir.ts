import { EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { withScratch } from "@epochal/core-spec/analysis";
import { checkpoint, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, quote } from "@epochal/core-spec/plugin";
import { copyPieces, lengthOf } from "../rows/pieces.js";
import { butterworth, type Edges, runSections, runSectionsTwice, type Section } from "./butterworth.js";
import { type Application, type FilterBand, IIR_PARAMS, type Method } from "./options.js";
import { filterRuns, padRow, type RowFilter, runFinder, type Stretch } from "./stretch.js";

const HIGHEST_ORDER = 16;
/** What is left of a sample's effect where a tile stops reading. */
const NEGLIGIBLE = 1e-11;
/** A 0.01 Hz high-pass of order 4 at 5000 Hz needs 5.3 million. */
const MOST_REACH = 20_000_000;
/** MNE's rule for the padding: a thousandth of the impulse response's peak, sought in steps of 1000 samples. */
const RINGING = { share: 1e-3, step: 1000, most: 100_000 };

function ringingSamples(sections: readonly Section[]): number {
  const response = new Float64Array(RINGING.most);
  response[0] = 1;
  runSections(response, sections);
  let [peak, last] = [0, 0];
  for (let start = 0; start < RINGING.most; start += RINGING.step) {
    const sizes = response.subarray(start, start + RINGING.step).map(Math.abs);
    peak = Math.max(peak, ...sizes);
    const index = sizes.findLastIndex((size) => size > RINGING.share * peak);
    if (index < 0) return last;
    last = start + index;
  }
  return RINGING.most;
}

/** The samples after which the slowest pole has died away. */
function memoryOf(sections: readonly Section[]): number {
  const radii = sections.map(([, , , a1, a2]) =>
    a1 * a1 < 4 * a2 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(a1 * a1 - 4 * a2)) / 2,
  );
  const slowest = Math.max(...radii);
  return slowest < 1
    ? Math.ceil(Math.log(NEGLIGIBLE) / Math.log(slowest)) + 2 * sections.length
    : Number.POSITIVE_INFINITY;
}

function checkUnused(options: FilterBand & Application): void {
  const usual = {
    lTransBandwidth: "auto",
    hTransBandwidth: "auto",
    firWindow: "hamming",
    pad: "reflect_limited",
  };
  for (const field of Object.keys(usual) as (keyof typeof usual)[]) {
    if ((options[field] ?? usual[field]) !== usual[field])
      throw badArgument(
        "This belongs to FIR filters. The order sets the slopes of a Butterworth filter.",
        field,
      );
  }
}

/** A Butterworth filter with these bands, one after the other. */
export function iirFilter(
  bands: readonly Edges[],
  options: FilterBand & Method & Application & NoticeOptions,
): RowFilter {
  checkUnused(options);
  const { order = 4, ftype = "butter", padlen } = takeOptions(options.iirParams ?? {}, IIR_PARAMS, options);
  const phase = checkChoice(options.phase ?? "zero", ["zero", "forward"], "phase");
  checkChoice(ftype, ["butter", "butterworth"], "iirParams.ftype");
  if (!(Number.isInteger(order) && order >= 1 && order <= HIGHEST_ORDER))
    throw badArgument(
      `The order is a whole number from 1 to ${HIGHEST_ORDER}, not ${quote(order)}.`,
      "iirParams.order",
    );
  if (padlen !== undefined && !(Number.isInteger(padlen) && padlen >= 0))
    throw badArgument(`${quote(padlen)} is not a number of samples.`, "iirParams.padlen");
  const sections = bands.flatMap((edges) => butterworth(order, edges));
  const length = ringingSamples(sections);
  const padding = phase === "zero" ? (padlen ?? length) : 0;
  const reach = Math.max(memoryOf(sections), padding);
  if (reach > MOST_REACH) {
    const problem = `This filter would ring for over ${MOST_REACH} samples, which is the limit. Raise its lower edge.`;
    throw new EpochalError("limit-exceeded", problem, {
      facts: { limit: MOST_REACH },
      remedies: [{ goal: "lower the rate first", call: "resample" }],
    });
  }

  const filterRun = async ({ rows: [[row]], kept, targets: [target] }: Stretch): Promise<void> => {
    const margin = Math.min(padding, row.length - 1);
    await withScratch([row.length + 2 * margin], async ({ data: values }) => {
      values.set(row, margin);
      padRow(
        row,
        { before: values.subarray(0, margin), after: values.subarray(margin + row.length) },
        "reflect_limited",
      );
      (phase === "zero" ? runSectionsTwice : runSections)(values, sections);
      target.set(values.subarray(margin + kept.start, margin + kept.stop));
    });
  };
  const runsOf = runFinder(length);
  return {
    length,
    reach,
    cheapestLength: (most) => most,
    async apply({ rows, kept, targets }, { signal, onNotice }) {
      for (const [i, pieces] of rows.entries()) {
        await checkpoint(signal);
        await withScratch([lengthOf(pieces)], ({ data: row }) => {
          const stretch = { rows: [[copyPieces(pieces, 0, row)]], kept, targets: [targets[i]] };
          return filterRuns(stretch, runsOf(row, { onNotice }), filterRun);
        });
      }
    },
  };
}
