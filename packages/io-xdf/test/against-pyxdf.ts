import { readRawXdf } from "@epochal/io-xdf";
import { python } from "test-support";
import { expect } from "vitest";

/** Expects each file's default recording to have pyxdf's samples, and each marker on the sample that is nearest there. */
export async function expectAsPyxdf(files) {
  const theirs = await python(
    `
    import pyxdf
    def load(file):
        streams = [stream for stream in pyxdf.load_xdf(file, verbose=False)[0] if len(stream["time_stamps"])]
        signal = next(stream for stream in streams if stream["info"]["channel_format"] != ["string"])
        stamps, texts = signal["time_stamps"], [stream for stream in streams if stream is not signal]
        marks = sorted((stamp, row[0]) for stream in texts for stamp, row in zip(stream["time_stamps"], stream["time_series"]))
        return dict(
            first=stamps[0], rate=signal["info"]["effective_srate"], segments=len(signal["info"]["segments"]),
            values=signal["time_series"].T.astype(float).tolist(), texts=[text for _, text in marks],
            rows=np.interp([stamp for stamp, _ in marks], stamps, np.arange(len(stamps))).tolist(),
        )
    emit([load(file) for file in args])`,
    files,
  );
  for (const [i, { first, rate, segments, values, texts, rows }] of theirs.entries()) {
    const raw = await readRawXdf(files[i], { onNotice() {} });
    const [gaps, marks] = [true, false].map((isGap) =>
      raw.annotations.items.filter(({ description }) => (description === "BAD_ACQ_SKIP") === isGap),
    );
    const inSamples = (time) => time.mul(raw.sfreq).toNumber();
    const spans = gaps.map(({ onset, duration }) => [inSamples(onset), inSamples(duration)]);
    const rowAt = (sample) =>
      spans.reduce((row, [start, length]) => row - Math.min(length, Math.max(0, sample - start)), sample);
    expect([gaps.length + 1, marks.map(({ description }) => description)]).toEqual([segments, texts]);
    expect(raw.info.foreign.xdf.first_stamp).toBeCloseTo(first, 5);
    // pyxdf weighs the stretches' rates by their lengths, and least squares by the cubes of those.
    expect(raw.sfreq.toNumber() / rate).toBeCloseTo(1, segments > 1 ? 2 : 5);
    for (const [k, { onset }] of marks.entries()) {
      const sample = Math.min(raw.nTimes - 1, inSamples(onset));
      const isInGap = spans.some(([start, length]) => sample > start - 1 && sample < start + length);
      expect(Math.abs(rowAt(sample) - rows[k])).toBeLessThan(isInGap ? 1 : 0.01);
    }
    for (const [channel, { cal }] of raw.info.channels.entries()) {
      const { data } = await raw.getData({ picks: [channel] });
      const kept = data.filter((_, sample) => rowAt(sample + 1) > rowAt(sample));
      expect([kept.length, kept.every((value, row) => value === values[channel][row] * cal)]).toEqual([
        values[0].length,
        true,
      ]);
    }
  }
}
