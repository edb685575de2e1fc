// Many random cases against MNE itself. The fixed ones are in mne-fixtures.test.ts.
import { Events, Evoked } from "@epochal/core-spec";
import {
  createFilter,
  equalizeEventCounts,
  eventsFromAnnotations,
  filter,
  findEvents,
  makeEpochs,
  makeMetadata,
  notchFilter,
  resample,
} from "@epochal/signal";
import { python, relativeError, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { QUERIES, ROWS } from "./query/queries.js";
import { rawOf, triggerRaw, valuesOf } from "./recording.js";

const random = seededRandom(5);
const below = (limit) => Math.floor(random() * limit);
const oneOf = (...choices) => choices[below(choices.length)];
const many = (length, make) => Array.from({ length }, (_, i) => make(i));
const rising = (length, step) => many(length, (i) => 100 + i * step + below(step - 1));

/** What an expression gives for each case, whose fields are in scope under MNE's spelling. */
function inMne(cases, body) {
  const source = `
import re
mne.set_log_level("ERROR")
def spelt(value):
    return {re.sub("([A-Z])", r"_\\1", key).lower(): item for key, item in value.items()}
def run(options=None, **case):
    options = spelt(options or {})
${body}
emit([run(**case) for case in args])`;
  return python(source, cases);
}

test("filters have MNE's taps, and its result on short and long signals", async () => {
  const cases = many(80, () => {
    const sfreq = oneOf(100, 128, 150, 250, 300.3074951171875, 512, 1000);
    const [lFreq, hFreq] = oneOf(
      [oneOf(0.5, 1, 4, 13), oneOf(20, 30, 40, 49)],
      [null, 1 + below(48)],
      [1 + below(48), null],
      [45, oneOf(5, 20)],
    );
    const options = { lFreq, hFreq, firWindow: oneOf("hamming", "hann", "blackman") };
    return {
      sfreq,
      options,
      pad: oneOf("reflect_limited", "edge"),
      signal: many(oneOf(1, 2, 30, 700), random),
    };
  });
  const theirs = await inMne(
    cases,
    `    taps = mne.filter.create_filter(None, case["sfreq"], **options)
    return taps, mne.filter.filter_data(np.array(case["signal"]), case["sfreq"], pad=case["pad"], **options)`,
  );
  for (const [i, { sfreq, options, pad, signal }] of cases.entries()) {
    expect(relativeError(createFilter({ sfreq, ...options }), theirs[i][0])).toBeLessThan(1e-12);
    const raw = rawOf({ sfreq, length: signal.length, value: (k) => signal[k] });
    expect(relativeError(await valuesOf(filter(raw, { ...options, pad })), theirs[i][1])).toBeLessThan(1e-9);
  }
});

test("Butterworth and minimum-phase filters give MNE's result on short and long signals", async () => {
  const cases = many(60, (i) => {
    const [lFreq, hFreq] = oneOf([oneOf(1, 4), 40], [null, 30], [2, null], [45, 20]);
    const iirParams = { order: 1 + below(8), ftype: "butter", output: "sos" };
    const butterworth = {
      lFreq: lFreq === 1 ? 0.1 : lFreq,
      method: "iir",
      iirParams,
      phase: oneOf("zero", "zero", "forward"),
    };
    const design = i % 5 === 0 ? { phase: "minimum" } : butterworth;
    const band = i % 10 === 1 ? { freqs: 50, method: "iir" } : { lFreq, hFreq, ...design };
    return { sfreq: oneOf(128, 250), options: band, signal: many(oneOf(2, 30, 3000), random) };
  });
  const theirs = await inMne(
    cases,
    `    apply = mne.filter.notch_filter if "freqs" in options else mne.filter.filter_data
    return apply(np.array(case["signal"]), case["sfreq"], **options)`,
  );
  for (const [i, { sfreq, options, signal }] of cases.entries()) {
    const raw = rawOf({ sfreq, length: signal.length, value: (k) => signal[k] });
    const ours = await valuesOf((options.freqs ? notchFilter : filter)(raw, options));
    // The signal is of size 1. A minimum-phase high-pass rests on the logarithm of a gain that is only rounding error,
    // so MNE's own result moves by 0.001 when the last bits of its taps change.
    const error = Math.max(...ours.map((value, k) => Math.abs(value - theirs[i][k])));
    expect(error, JSON.stringify(options)).toBeLessThan(
      options.phase === "minimum" && options.lFreq ? 2e-3 : 1e-8,
    );
  }
});

test("triggers under every rule", async () => {
  // Short values never follow one another, as MNE then settles from the wrong previous value.
  const cases = many(300, () => ({
    values: [
      0,
      0,
      0,
      ...many(12, (i) =>
        new Array(i % 2 ? 3 : 1 + below(4)).fill(oneOf(0, 0, 1, 2, 3, 5, 260, -32765)),
      ).flat(),
    ],
    options: {
      output: oneOf("onset", "offset", "step"),
      consecutive: oneOf("increasing", true, false),
      minDuration: oneOf(0, 0, 0.02, 0.025),
      mask: oneOf(null, 3, 256),
      maskType: oneOf("and", "not_and"),
      uintCast: oneOf(true, false),
      shortestEvent: 0,
    },
  }));
  const theirs = await inMne(
    cases,
    `    raw = mne.io.RawArray([case["values"]], mne.create_info(["STI"], 100, "stim"), first_samp=7)
    return mne.find_events(raw, **options)`,
  );
  const ours = await Promise.all(
    cases.map(({ values, options }) => findEvents(triggerRaw(values, { firstSample: 7 }), options)),
  );
  expect(ours.map((events) => events.toRows())).toEqual(theirs);
});

test("events from annotations, rounded, cut or chunked", async () => {
  const cases = many(40, () => ({
    items: many(8, (i) => ({
      onset: i + 0.0013 + below(500) / 1000,
      duration: below(5) / 10,
      description: i === 0 ? "x" : oneOf("b", "B", "a/1", "bad", "Edge"),
    })),
    chunk: oneOf(null, 0.1, 0.15),
    round: oneOf(true, false),
  }));
  const theirs = await inMne(
    cases,
    `    raw = mne.io.RawArray(np.zeros((1, 1000)), mne.create_info(1, 100), first_samp=64).set_meas_date(0)
    raw.set_annotations(mne.Annotations(**{key: [item[key] for item in case["items"]] for key in case["items"][0]}))
    return mne.events_from_annotations(raw, chunk_duration=case["chunk"], use_rounding=case["round"])`,
  );
  const ours = cases.map(({ items, chunk, round }) =>
    eventsFromAnnotations(rawOf({ items, firstSample: 64 }), {
      chunkDuration: chunk,
      rounding: round ? "nearest" : "floor",
    }),
  );
  expect(ours.map((events) => [events.toRows(), events.eventId])).toEqual(theirs);
});

test("metadata in fixed, named and open windows", async () => {
  const eventId = { cue: 1, stim: 2, "response/left": 3, "response/right": 4 };
  const cases = many(40, () => ({
    events: rising(30, 12).map((sample) => [sample, 0, 1 + below(5)]),
    eventId,
    options: {
      tmin: oneOf(-0.3, 0, null, ["cue"]),
      tmax: oneOf(0.1, 0.254, null, ["response/left", "cue"]),
      rowEvents: "stim",
      ...oneOf({ keepFirst: "response" }, { keepLast: "cue" }, {}),
    },
  }));
  const theirs = await inMne(
    cases,
    `    table, events, _ = mne.epochs.make_metadata(np.array(case["events"]), case["eventId"], sfreq=100, **options)
    return list(table), table.to_dict("records"), events`,
  );
  const ours = cases.map(({ events, options }) =>
    makeMetadata(new Events({ items: events, eventId, sfreq: 100 }), options),
  );
  expect(ours.map(({ metadata, events }) => [metadata.names, metadata.toRows(), events.toRows()])).toEqual(
    theirs,
  );
});

test("bad spans off the sample grid drop the same epochs, and equal counts keep the same", async () => {
  const cases = many(40, () => ({
    events: rising(24, 40).map((sample, i) => [sample - 95, 0, i % 2 ? 1 : oneOf(1, 2, 2)]),
    items: many(4, (i) => ({
      onset: (below(9000) + 0.5) / 1000,
      duration: oneOf(0, 0.033),
      description: `BAD_${i}`,
    })),
  }));
  const theirs = await inMne(
    cases,
    `    raw = mne.io.RawArray(np.zeros((1, 960)), mne.create_info(1, 100, "eeg"))
    raw.set_annotations(mne.Annotations(**{key: [item[key] for item in case["items"]] for key in case["items"][0]}))
    return mne.Epochs(raw, case["events"], tmax=0.2, preload=True).equalize_event_counts()[0].drop_log`,
  );
  const ours = await Promise.all(
    cases.map(({ events, items }) => makeEpochs(rawOf({ length: 960, items }), { events, tmax: 0.2 })),
  );
  expect(ours.map((epochs) => equalizeEventCounts(epochs).dropLog)).toEqual(theirs);
});

test("resampling gives MNE's waves at any length and ratio, and its trigger channel when pulses have room", async () => {
  const cases = many(120, (i) => {
    const length = i < 12 ? 1 + i : 13 + below(900);
    const pulses = many(8, () => [40 + below(20), 1 + below(25), 1 + below(9)]);
    return {
      from: oneOf(100, 250, 300.3074951171875, 512, 1000),
      to: oneOf(100, 128, 200, 250.5, 256, 999, 1024),
      wave: many(length, random),
      codes: many(length, (k) => {
        const [start, width, code] = pulses[Math.floor(k / 120)];
        return k % 120 >= start && k % 120 < start + width ? code : 0;
      }),
    };
  }).filter(({ from, to, wave }) => from !== to && (wave.length * to) / from >= 1);
  const theirs = await inMne(
    cases,
    `    info = mne.create_info(2, case["from"], ["eeg", "stim"])
    raw = mne.io.RawArray([case["wave"], case["codes"]], info, first_samp=35)
    evoked = mne.EvokedArray(raw.get_data(), info).resample(case["to"])
    return *raw.resample(case["to"]).get_data(), raw.first_samp, evoked.data[0]`,
  );
  for (const [i, { from, to, wave, codes }] of cases.entries()) {
    const shape = { names: ["A", "S"], types: ["eeg", "stim"], length: wave.length, firstSample: 35 };
    const raw = rawOf({ ...shape, sfreq: from, value: (k, channel) => [wave, codes][channel][k] });
    const ours = await resample(raw, { sfreq: to });
    expect(relativeError(await valuesOf(ours, { picks: "A" }), theirs[i][0])).toBeLessThan(1e-9);
    expect([await valuesOf(ours, { picks: "S" }), ours.firstSample]).toEqual(theirs[i].slice(1, 3));
    const evoked = await resample(new Evoked({ info: raw.info, data: raw.source }), { sfreq: to });
    expect(relativeError(await valuesOf(evoked, { picks: "A" }), theirs[i][3])).toBeLessThan(1e-9);
  }
});

test("a rejection window, on or off the grid, drops the same epochs", async () => {
  const cases = many(60, () => ({
    wave: many(960, () => random() ** 12),
    events: rising(20, 40).map((sample) => [sample, 0, 1]),
    items: many(8, () => ({ onset: (below(9000) + 0.5) / 1000, duration: 0.02, description: "BAD" })),
    options: {
      rejectTmin: oneOf(null, -0.1, -0.107, -0.052),
      rejectTmax: oneOf(null, 0.1, 0.107, 0.142, 0.2),
      decim: oneOf(1, 1, 2, 3),
      reject: { eeg: 0.7 },
      tmax: 0.2,
      preload: oneOf(true, false),
    },
  }));
  const theirs = await inMne(
    cases,
    `    raw = mne.io.RawArray([case["wave"]], mne.create_info(["A"], 100, "eeg"))
    raw.set_annotations(mne.Annotations(**{key: [item[key] for item in case["items"]] for key in case["items"][0]}))
    return mne.Epochs(raw, case["events"], **options).drop_bad().drop_log`,
  );
  const ours = await Promise.all(
    cases.map(({ wave, events, items, options }) =>
      makeEpochs(rawOf({ length: 960, items, value: (i) => wave[i] }), { events, ...options }),
    ),
  );
  expect(ours.map(({ dropLog }) => dropLog)).toEqual(theirs);
});

test("pandas chooses the rows that the query tests expect", async () => {
  const source = `
    import pandas
    table = pandas.DataFrame(args["rows"])
    emit([list(table.query(query, engine="python").index) for query in args["queries"]])`;
  expect(await python(source, { rows: ROWS, queries: QUERIES.map(([query]) => query) })).toEqual(
    QUERIES.map(([, rows]) => rows),
  );
});
