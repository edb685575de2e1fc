import type { Raw } from "@epochal/core-spec";
import { expect } from "vitest";

/** A recording's entry in the corpus's expected.json. */
export interface ExpectedRecording {
  readonly sfreq: number;
  readonly first_channels: string[];
  readonly channel_types: Record<string, number>;
  readonly bads: string[];
  readonly projections: number;
  readonly dig_points: number;
  readonly meas_date: string | null;
  readonly first_sample: number;
  readonly annotations: { count: number; first: [number, number, string][] };
  readonly data: { shape: number[]; sum_abs: number; probes: { index: number[]; value: number }[] };
}

/** Checks all but the sample values. MNE rounds onsets to microseconds. */
export function expectRecordingHeader(
  { info, annotations, firstSample, shape }: Raw,
  expected: ExpectedRecording,
): void {
  const types = Object.fromEntries(
    info.chTypes.map((type) => [type, info.chTypes.filter((other) => other === type).length]),
  );
  const microseconds = (seconds: number) => expect.closeTo(seconds, 5.9);
  expect({
    sfreq: info.sfreq.toNumber(),
    first_channels: info.chNames.slice(0, 3),
    channel_types: types,
    bads: info.bads,
    projections: info.projs.length,
    dig_points: info.dig.length,
    meas_date: info.measDate?.replace(/(\.000000)?Z$/, "+00:00") ?? null,
    first_sample: firstSample,
    annotations: {
      count: annotations.length,
      first: annotations.items
        .slice(0, 3)
        .map((item) => [item.onset.toNumber(), item.duration?.toNumber(), item.description]),
    },
    data: { shape },
  }).toEqual({
    ...expected,
    type: undefined,
    annotations: {
      ...expected.annotations,
      first: expected.annotations.first.map(([onset, duration, text]) => [
        microseconds(onset),
        microseconds(duration),
        text,
      ]),
    },
    data: { shape: expected.data.shape },
  });
}

/** Checks the sum and the probed values to 1e-9 of each. */
export async function expectRecordingData(raw: Raw, { data: expected }: ExpectedRecording): Promise<void> {
  const { data } = await raw.getData();
  const sum = (data as Float64Array).reduce((total, value) => total + Math.abs(value), 0);
  expect(sum / expected.sum_abs).toBeCloseTo(1, 9);
  for (const { index, value } of expected.probes) {
    expect(Math.abs(data[index[0] * raw.nTimes + index[1]] - value)).toBeLessThanOrEqual(
      1e-9 * Math.abs(value),
    );
  }
}
