import { readFileSync } from "node:fs";
import { annotateNan } from "@epochal/clean";
import { spanToSamples } from "@epochal/core-spec";
import { readEpochsFif, readRawFif, writeRawFif } from "@epochal/io-fif";
import { filter, setEegReference, setMontage, simulateRecording } from "@epochal/signal";
import { rowsOf } from "@epochal/signal/kernel";
import { relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal } from "../epochal.js";

const scratch = scratchFolder();
const QUIET = { onNotice() {} };
const valuesOf = async (value, picks) => (await value.getData({ picks })).data;
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

// A dead channel, a blink every 2.3 s, and one electrode that pops after the third stimulus.
const simulated = simulateRecording({ duration: 60, sfreq: 128 }).pick(
  "Fp1 Fpz Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P7 P3 Pz P4 P8 O1 O2".split(" "),
);
const data = await simulated.getData();
const stimuli = simulated.annotations.items.filter(({ description }) => description.startsWith("stimulus"));
const pop = simulated.timeAsIndex(stimuli[2].onset) + 13;
for (const [c, row] of rowsOf(data).entries()) {
  const { name, loc } = simulated.info.channels[c];
  const size = 2e-4 * Math.exp((loc[1] - 0.09) / 0.03);
  for (let i = 0; i < row.length; i++) row[i] += size * Math.exp(-(((((i / 128) % 2.3) - 1) / 0.09) ** 2));
  if (name === "C4") row.fill(0);
  if (name === "P3") row.fill(7e-4, pop, pop + 20);
}
const raw = simulated.with({ data });
const holed = raw.with({ data: { ...data, data: data.data.with(pop, Number.NaN) } });
const input = scratch("in_raw.fif");
await writeRawFif(input, raw);

test("without flags the data stay as they are", async () => {
  expect((await done`clean ${input} -o ${scratch("same_raw.fif")}`).stdout).toContain(
    "No step was asked for",
  );
  const same = await readRawFif(scratch("same_raw.fif"));
  expect(relativeError(await valuesOf(same), data.data)).toBe(0);
  expect([same.info.bads, same.annotations.length]).toEqual([[], raw.annotations.length]);
});

test("every step together removes the blinks, keeps each event's time, and is shown in the report", async () => {
  const { stdout, stderr } =
    await done`clean ${input} -o ${scratch("all_raw.fif")} --reference average --interpolate
    --ica auto --mark amplitude,blinks,flat --resample 100 --filter 1:40 --bads auto --report ${scratch("all.html")}`;
  expect(stderr).toContain('Marked "C4" as bad: flat in 100% of the windows');
  expect(stdout).toMatch(
    /C4 \(flat\).*1 flat span.*band-pass.*Resampled.*Removed 1 of 19 .*\(eye\).*Interpolated C4.*reference/s,
  );
  const cleaned = await readRawFif(scratch("all_raw.fif"));
  const of = (word) => cleaned.annotations.items.filter(({ description }) => description.startsWith(word));
  expect(of("stimulus").map(({ onset }) => String(onset))).toEqual(stimuli.map(({ onset }) => String(onset)));
  expect([cleaned.info.bads, of("BAD_blink").length, of("BAD_flat")[0].chNames]).toEqual([[], 0, ["P3"]]);
  expect(of("blink").length).toBeGreaterThanOrEqual(24);
  expect(largest(await valuesOf(cleaned.crop({ tmax: 4, ...QUIET }), "Fpz"))).toBeLessThan(4e-5);
  const page = readFileSync(scratch("all.html"), "utf8");
  for (const text of [
    "flat in 100% of the windows; interpolated",
    "BAD_flat",
    "eye, removed",
    ">Before<",
    ">After<",
  ])
    expect(page).toContain(text);
  expect(page).not.toContain("could not be drawn");
}, 60_000);

test("a decomposition from a file removes what it marks, in the reference that it was fitted with", async () => {
  const shared = ["--bads", "C4", "--filter", "1:", "--reference", "average"];
  await done`ica ${input} -o ${scratch("a-ica.fif")} --n-components 6 ${shared}`;
  const { stderr } =
    await done`clean ${input} -o ${scratch("given_raw.fif")} --ica ${scratch("a-ica.fif")} ${shared}`;
  expect(stderr).not.toContain("ica-other-reference");
  const cleaned = await readRawFif(scratch("given_raw.fif"));
  expect(largest(await valuesOf(cleaned.crop({ tmax: 4, ...QUIET }), "Fpz"))).toBeLessThan(4e-5);

  await writeRawFif(scratch("few_raw.fif"), raw.dropChannels("Cz"));
  const failed =
    await epochal`clean ${scratch("few_raw.fif")} -o ${scratch("x_raw.fif")} --ica ${scratch("a-ica.fif")}`;
  expect([failed.code, failed.stderr]).toEqual([
    1,
    expect.stringMatching(/^.*the data lack: "Cz".*fit again.*\n$/),
  ]);
});

test("the flags of filters and references reach their functions", async () => {
  await done`clean ${input} -o ${scratch("f_raw.fif")} --filter :20 --butterworth 2 --causal --add-reference R --reference Cz --bipolar O1:O2`;
  const cleaned = await readRawFif(scratch("f_raw.fif"));
  const wanted = filter(raw, { hFreq: 20, method: "iir", iirParams: { order: 2 }, phase: "forward" });
  expect(cleaned.chNames.slice(-3)).toEqual(["P8", "R", "O1-O2"]);
  expect(
    relativeError(
      await valuesOf(cleaned, "R"),
      (await valuesOf(wanted, "Cz")).map((value) => -value),
    ),
  ).toBeLessThan(1e-6);
});

test("an epoch that one electrode spoils is repaired, and the reference keeps nothing of the fault", async () => {
  const cut = async (name, from, flags) => {
    await done`epochs ${from} -o ${scratch(name)} --events stimulus --bads C4 ${flags.split(" ")}`;
    return readEpochsFif(scratch(name));
  };
  const limit = "--reject eeg=500e-6";
  const [plain, mended] = [
    await cut("p-epo.fif", input, limit),
    await cut("m-epo.fif", input, `${limit} --repair 1`),
  ];
  expect([mended.length - plain.length, mended.metadata.row(2).repaired]).toEqual([1, "P3"]);
  const picked = await cut("r-epo.fif", input, `${limit} --repair 1 --reference average --picks Pz,O1`);
  expect(
    relativeError(await valuesOf(picked), await valuesOf(setEegReference(mended), ["Pz", "O1"])),
  ).toBeLessThan(1e-6);
  await done`report ${scratch("m-epo.fif")} -o ${scratch("log.html")} --picks Pz`;
  expect(readFileSync(scratch("log.html"), "utf8")).toMatch(
    /interpolated in 1 of them.*\(P3\).*P3 repaired \(1\)/s,
  );

  await done`clean ${input} -o ${scratch("marked_raw.fif")} --bads C4 --mark flat`;
  expect((await cut("s-epo.fif", scratch("marked_raw.fif"), "--repair 1")).metadata.row(2).repaired).toBe(
    "P3",
  );
  expect((await cut("a-epo.fif", input, "--reject auto")).dropLog.flat()).toContain("P3");
});

await writeRawFif(scratch("bare_raw.fif"), setMontage(raw, null));
await writeRawFif(scratch("short_raw.fif"), raw.crop({ tmax: 0.1, ...QUIET }));
await writeRawFif(scratch("dead_raw.fif"), raw.pick("C4"));
await writeRawFif(
  scratch("nan_raw.fif"),
  raw.with({ data: { ...data, data: data.data.with(640, Number.NaN) } }),
);

test("a missing sample that a step spreads is marked on every channel, and is not repaired from its copies", async () => {
  await writeRawFif(scratch("hole_raw.fif"), holed);
  await done`clean ${scratch("hole_raw.fif")} -o ${scratch("wide_raw.fif")} --mark nan --reference average`;
  const { items } = (await readRawFif(scratch("wide_raw.fif"))).annotations;
  expect(items.find(({ description }) => description === "BAD_NAN")).toMatchObject({
    chNames: [],
    extras: { channels: "Fp1" },
  });

  await done`clean ${scratch("hole_raw.fif")} -o ${scratch("own_raw.fif")} --mark nan`;
  for (const [flags, reasons] of [
    [[], []],
    [
      ["--reference", "average"],
      ["BAD_NAN", "Fp1"],
    ],
  ]) {
    await done`epochs ${scratch("own_raw.fif")} -o ${scratch("n-epo.fif")} --overwrite --events stimulus --repair 2 ${flags}`;
    const epochs = await readEpochsFif(scratch("n-epo.fif"));
    expect([
      epochs.dropLog.flat().filter((reason) => reasons.includes(reason)),
      (await valuesOf(epochs)).every(Number.isFinite),
    ]).toEqual([reasons, true]);
  }
});

/** Cleans these data, and gives what was printed, the result, and its bad spans. */
async function cleanedWith(value, flags) {
  await writeRawFif(scratch("given-in_raw.fif"), value, { overwrite: true, ...QUIET });
  const { stdout } =
    await done`clean ${scratch("given-in_raw.fif")} -o ${scratch("out_raw.fif")} --overwrite ${flags.split(" ")}`;
  const cleaned = await readRawFif(scratch("out_raw.fif"));
  return { stdout, cleaned, spans: cleaned.annotations.items.filter(({ isBad }) => isBad) };
}

const withEog = (value, name) => value.setChannelTypes({ [name]: "eog" }, QUIET);

test.each([
  [
    "resampling",
    raw.with({ data: { ...data, data: data.data.slice().fill(Number.NaN, pop, pop + 21) } }),
    "--mark nan --resample 100",
  ],
  ["regression", withEog(holed, "Fp1"), "--mark nan --regress-eog"],
  ["a reference in a later run", holed.setAnnotations(await annotateNan(holed)), "--reference average"],
])("a missing sample is still marked wherever %s takes it", async (_, value, flags) => {
  const { cleaned, spans } = await cleanedWith(value, flags);
  const missing = rowsOf(await cleaned.getData()).flatMap((row, c) =>
    [...row.keys()].filter((i) => Number.isNaN(row[i])).map((i) => [cleaned.chNames[c], i]),
  );
  const isMarked = ([name, i]) =>
    spans.some((span) => {
      const { start, stop } = spanToSamples(span, cleaned.sfreq);
      return start <= i && i < stop && (span.chNames.length === 0 || span.chNames.includes(name));
    });
  expect(missing.length).toBeGreaterThan(1);
  expect(missing.filter((one) => !isMarked(one))).toEqual([]);
});

test("a bad span of the reference electrode concerns every channel", async () => {
  const { spans } = await cleanedWith(raw, "--bads C4 --mark flat --reference P3");
  expect(spans[0]).toMatchObject({ description: "BAD_flat", chNames: [], extras: { channels: "P3" } });
});

test.each([
  ["Fp1", /blinks were corrected/, false],
  ["O1", /\d+% of the mean blink is left/, true],
])("after regression on %s, blinks are bad only if they are still there", async (eog, line, areBad) => {
  const { stdout, spans } = await cleanedWith(withEog(raw, eog), "--bads C4 --mark blink --regress-eog");
  expect([stdout, spans.length > 20]).toEqual([expect.stringMatching(line), areBad]);
});

test("regression does not bring back what the filter took away", async () => {
  const drifting = data.data.map((value, i) => (i < raw.nTimes ? value + (1e-3 * i) / raw.nTimes : value));
  const given = withEog(raw.with({ data: { ...data, data: drifting } }), "Fp1");
  const { stdout, cleaned } = await cleanedWith(given, "--bads C4 --mark blink --filter 1: --regress-eog");
  expect([stdout, cleaned.info.highpass]).toEqual([expect.stringContaining("blinks were corrected"), 1]);
});

test("epochs with a bad channel as their reference get one notice", async () => {
  const { stderr } =
    await done`epochs ${input} -o ${scratch("b-epo.fif")} --events stimulus --bads C4 --reference C4 --repair 1`;
  expect(stderr.match(/"C4". \[bad-reference/g)).toHaveLength(1);
});

test("a format's endings are listed once", async () => {
  expect((await epochal`psd ${input} -o ${scratch("x.nope")}`).stderr).toMatch(/ends in .h5, .hdf5\.\n/);
});

test("projections that the data lack are not said to be applied", async () => {
  expect((await cleanedWith(raw, "--proj")).stdout).toContain("There was no projection");
});

test.each([
  ["in", "--bads Cz --reference Cz", 1, /bad channel as the reference.*"Cz".*--interpolate/],
  ["bare", "--bads Cz --interpolate", 1, /needs the positions.*use --montage/],
  ["short", "--ica auto", 1, /samples/],
  ["dead", "--bads auto", 1, /Every channel is bad/],
  ["dead", "--bads C4 --ica auto", 1, /bad|No channel/],
  ["nan", "--ica auto", 1, /"Fp1" has a missing or infinite value at 5 s/],
  ["in", "--bads cz", 1, /"cz".*"Cz"/],
  ["in", "--regress-eog", 1, /needs a good EOG channel.*use --ica auto/],
  ["in", "--mark sneeze", 2, /amplitude, flat/],
  ["in", "--seed 3", 2, /--seed cannot be used without --ica auto/],
  ["in", "--causal", 2, /--causal cannot be used without/],
])("%s with %s ends with one clear line", async (name, flags, code, line) => {
  const result =
    await epochal`clean ${scratch(`${name}_raw.fif`)} -o ${scratch("x_raw.fif")} -q ${flags.split(" ")}`;
  expect([result.code, result.stderr.trimEnd().split("\n")]).toEqual([code, [expect.stringMatching(line)]]);
});
