// The promise of the whole project, tried across all packages: no annotation leaves its sample.
import {
  Annotations,
  Info,
  jsonFormat,
  memoryOutput,
  Rational,
  Raw,
  readValues,
  sampleToTime,
  spanToSamples,
  timeToSample,
  writeValues,
} from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";
import { protobufFormat } from "@epochal/core-spec/protobuf";
import { fifFormat } from "@epochal/io-fif";
import { hdf5Format } from "@epochal/io-hdf5";
import { bidsEventsFormat, csvFormat, txtFormat } from "@epochal/io-text";
import { concatenateRaws } from "@epochal/signal";
import fc from "fast-check";
import { expect, test } from "vitest";

const plugins = [jsonFormat, protobufFormat, csvFormat, txtFormat, bidsEventsFormat, fifFormat, hdf5Format];
const ENCODINGS = ["x.json", "x.pb", "x.csv", "x.txt", "x.tsv", "x-annot.fif", "x-annot.h5"];
const DAY = 86_400;

async function throughFile(annotations, name) {
  const output = memoryOutput(name);
  await writeValues(output, annotations, { plugins });
  return (await readValues(await output.open(), { plugins }))[0];
}

test.each(["250", "300", "512", "1000/3", "600.614990234375", "2048", "30000"])(
  "at %s Hz, over 24 hours, through crop, join and every encoding",
  async (rate) => {
    const sfreq = Rational.from(rate);
    const nTimes = timeToSample(DAY, sfreq);
    const sample = fc.oneof(
      fc.integer({ min: 0, max: nTimes - 1 }),
      fc.integer({ min: nTimes - 2000, max: nTimes - 1 }),
    );
    const scenario = fc.record({
      samples: fc.array(sample, { minLength: 1, maxLength: 20 }),
      cuts: fc.tuple(sample, sample),
      firstSample: fc.constantFrom(0, 12_901),
      measDate: fc.constantFrom(null, "2002-12-03T19:01:10.720100Z"),
      asDoubles: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(scenario, async ({ samples, cuts, firstSample, measDate, asDoubles }) => {
        const [dropFrom, dropTo] = cuts.toSorted((a, b) => a - b);
        fc.pre(dropFrom > 0);
        const time = (count) => (asDoubles ? count / sfreq.toNumber() : sampleToTime(count, sfreq));
        const info = new Info({ sfreq, chNames: ["A"], measDate });
        const data = defineSource({
          shape: [1, nTimes],
          read: () => expect.unreachable("No sample is needed."),
        });
        const annotations = new Annotations({
          onset: samples.map(time),
          duration: time(1),
          description: samples.map((at) => `at ${at}`),
        });
        const whole = new Raw({ info, data, firstSample, annotations });
        const joined = concatenateRaws([
          whole.crop({ tmax: time(dropFrom), includeTmax: false }),
          whole.crop({ tmin: time(dropTo) }),
        ]);
        const expected = samples
          .filter((at) => at < dropFrom || at >= dropTo)
          .toSorted((a, b) => a - b)
          .map((at) => {
            const start = at < dropFrom ? at : at - (dropTo - dropFrom);
            return [`at ${at}`, `${start}`, { start, stop: start + 1 }];
          });
        for (const name of ENCODINGS) {
          const { items } = joined
            .setAnnotations(await throughFile(joined.annotations, name))
            .annotations.filter((item) => item.description.startsWith("at"));
          expect(
            items.map((item) => [item.description, `${item.onset.mul(sfreq)}`, spanToSamples(item, sfreq)]),
            name,
          ).toEqual(expected);
        }
      }),
      { seed: 20021203, numRuns: 25 },
    );
  },
);
