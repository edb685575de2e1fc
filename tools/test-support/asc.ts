import { type Annotation, annotationsFromJson, type Raw, spanToSamples } from "@epochal/core-spec";
import { measureEyeEvents, simulateGaze } from "@epochal/eyetracking";

const KEYWORDS: Readonly<Record<string, string>> = { fixation: "FIX", saccade: "SACC", BAD_blink: "BLINK" };
const PRINTED: Readonly<Record<string, readonly string[]>> = {
  fixation: ["x_px", "y_px", "pupil_size_au"],
  saccade: ["start_x_px", "start_y_px", "end_x_px", "end_y_px", "amplitude_deg", "peak_velocity_deg_s"],
  BAD_blink: [],
};

const cell = (value: unknown, places = 1): string =>
  (Number.isFinite(value) ? Number(value).toFixed(places) : ".").padStart(7);

/**
 * One recording block as edf2asc prints it, from x, y and pupil channels at up to 1000 Hz. Eye events become
 * event lines, and other annotations messages. `start` is the tracker's clock in milliseconds.
 */
export async function ascBlock(raw: Raw, start = 1_000_000): Promise<string> {
  const { data } = await raw.getData();
  const { nTimes, chNames } = raw;
  const rate = raw.sfreq.toNumber();
  const stamp = (sample: number): number => start + (sample * 1000) / rate;
  const eyes = chNames
    .flatMap((name) => (name.startsWith("xpos_") ? name.slice(5).toUpperCase() : []))
    .join("\t");
  const before = new Map<number, string>();
  const insert = (sample: number, line: string): unknown =>
    before.set(sample, `${before.get(sample) ?? ""}${line}\n`);
  const print = (item: Annotation): unknown => {
    const { description, extras, onset } = item;
    const span = spanToSamples(item, raw.sfreq);
    if (!KEYWORDS[description])
      return insert(span.start, `MSG\t${Math.round(start + 1000 * onset.toNumber())} ${description}`);
    const head = `${KEYWORDS[description]} ${extras.eye === "left" ? "L" : "R"}  ${stamp(span.start)}`;
    const values = PRINTED[description].map((name) => cell(extras[name], name === "amplitude_deg" ? 2 : 1));
    insert(span.start, `S${head}`);
    return insert(
      span.stop,
      [`E${head}`, stamp(span.stop - 1), stamp(span.stop) - stamp(span.start), ...values].join("\t"),
    );
  };
  for (const item of raw.annotations) print(item);
  const settings = `GAZE\t${eyes}\tRATE\t${rate.toFixed(2)}\tTRACKING\tCR\tFILTER\t2`;
  const lines = [
    `MSG\t${start - 1} GAZE_COORDS 0.00 0.00 1919.00 1079.00\nSTART\t${start} \t${eyes}\tSAMPLES\tEVENTS`,
    `PRESCALER\t1\nVPRESCALER\t1\nPUPIL\tAREA\nEVENTS\t${settings}\nSAMPLES\t${settings}`,
  ];
  for (let i = 0; i < nTimes; i++) {
    const cells = chNames.map((name, row) =>
      cell(name.startsWith("pupil") ? Math.round(data[row * nTimes + i]) || 0 : data[row * nTimes + i]),
    );
    lines.push(
      `${before.get(i) ?? ""}${stamp(i)}\t${cells.join("\t")}\t${chNames.length > 3 ? "....." : "..."}`,
    );
  }
  lines.push(
    `${before.get(nTimes) ?? ""}END\t${stamp(nTimes - 1) + 1} \tSAMPLES\tEVENTS\tRES\t  44.43\t  44.43\n`,
  );
  return lines.join("\n");
}

export const ASC_PREAMBLE =
  "** CONVERTED FROM simulated.edf\n** DATE: Mon Mar  2 10:20:30 2026\n** TYPE: EDF_FILE BINARY EVENT SAMPLE TAGGED\n**\n\n";

/** The file of a tracker that started half a second after the demo's recording, and logged `SYNC` at each stimulus. */
export async function demoTrackerAsc(annotationsJson: string): Promise<string> {
  const { items } = annotationsFromJson(JSON.parse(annotationsJson));
  const gaze = await measureEyeEvents(simulateGaze({ duration: 115, sfreq: 250 }));
  const syncs = items
    .filter(({ description, onset }) => description.startsWith("stimulus") && onset.lt(115))
    .map(({ onset }) => ({ onset: onset.sub(0.5), description: "SYNC" }));
  return ASC_PREAMBLE + (await ascBlock(gaze.setAnnotations(gaze.annotations.append(syncs))));
}
