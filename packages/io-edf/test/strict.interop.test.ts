import { Annotations, Info, Raw } from "@epochal/core-spec";
import { readRawEdf, writeAnnotationsEdf, writeRawEdf } from "@epochal/io-edf";
import { collectNotices, python, scratchFolder } from "test-support";
import { expect, test } from "vitest";

const scratch = scratchFolder();

function recording({ count = 2, nTimes = 500, sfreq = 100, size = 1e-5, items = [], ...more } = {}) {
  const channels = Array.from({ length: count }, (_, i) => ({ name: `E${i}`, type: "eeg" }));
  const data = Float64Array.from({ length: count * nTimes }, (_, i) => size * Math.sin(i));
  return new Raw({
    info: new Info({ sfreq, channels, measDate: "2020-03-02T10:20:30Z", ...more }),
    data: { data, shape: [count, nTimes] },
    annotations: new Annotations({ items }),
  });
}

const marks = (count, onset) =>
  Array.from({ length: count }, (_, i) => ({ onset: onset(i), description: `m${i}` }));
const ODD = "´ﬁ… 日本\t\u0301";
const AWKWARD = {
  ...Object.fromEntries(
    [1925, 1969, 1970, 1984, 2085, 2090].map((year) => [year, { measDate: `${year}-03-02T10:20:30Z` }]),
  ),
  undated: { measDate: null },
  fraction: {
    measDate: "2020-03-02T10:20:30.999999999Z",
    sfreq: 300,
    items: marks(3, (i) => `${i + 1}/300`),
  },
  wide: { count: 256, nTimes: 24_989, sfreq: 5000 },
  many: { count: 639, nTimes: 10 },
  single: { nTimes: 1 },
  slow: { sfreq: "1/30", nTimes: 7 },
  fast: { sfreq: 192_000, nTimes: 9973 },
  uneven: { sfreq: 600.614990234375, nTimes: 5003, items: marks(5, (i) => i + 0.1) },
  tiny: { size: 1e-19 },
  huge: { size: 1e9 },
  flat: { size: 0 },
  text: {
    channels: [ODD, "EDF Annotations"].map((name) => ({ name, type: "eeg" })),
    subject: { hisId: ODD.repeat(9), firstName: "\u0301", lastName: ODD.repeat(9), birthday: "0000-01-01" },
    experimenter: "\u0301",
    projName: ODD,
    device: { model: ODD.repeat(20) },
    description: ODD,
    measDate: "1925-03-02T10:20:30Z",
    items: ["", "+3.5", "a\x14b\0", "日本\n", "x".repeat(2000)].map((description) => ({
      onset: 1,
      description,
    })),
  },
  burst: { sfreq: 10, nTimes: 10_000, items: marks(2000, (i) => 999 + i / 4000) },
};

test.each(["edf", "bdf"])(
  "pyedflib reads %s files with awkward dates, sizes, rates and text as we do",
  async (ending) => {
    const expected = {};
    for (const [name, awkward] of Object.entries(AWKWARD)) {
      const [path, raw] = [scratch(`${name}.${ending}`), recording(awkward)];
      const { notices, onNotice } = collectNotices();
      await writeRawEdf(path, raw, { onNotice });
      const back = await readRawEdf(path, { onNotice() {} });
      const year = Number(raw.info.measDate?.slice(0, 4));
      const isWithheld = notices.some(({ message }) => message.includes("date is withheld"));
      expect([back.info.measDate?.slice(0, 10), isWithheld], name).toEqual([
        raw.info.measDate?.slice(0, 10),
        year < 1970,
      ]);
      const { data } = await back.getData({ picks: [0], stop: 1 + Number(back.nTimes > 1) });
      expected[path] = {
        year: year >= 1970 ? year : 1985,
        shape: [...back.shape],
        sfreq: expect.closeTo(back.sfreq.toNumber(), 6),
        value: expect.closeTo((data.at(-1) * 1e6) / (awkward.size || 1), 3),
        onsets: back.annotations.items.map(({ onset }) => expect.closeTo(onset.toNumber(), 6)),
      };
    }
    const found = await python(
      `
    import pyedflib
    def read(path, size):
        try:
            with pyedflib.EdfReader(path) as file:
                return dict(
                    year=file.getStartdatetime().year, shape=[file.signals_in_file, file.getNSamples()[0]],
                    sfreq=file.getSampleFrequency(0), value=file.readSignal(0)[:2][-1] / size,
                    onsets=sorted(file.readAnnotations()[0]),
                )
        except OSError as error:
            return str(error)
    emit({path: read(path, size) for path, size in args})`,
      Object.entries(AWKWARD).map(([name, { size }]) => [scratch(`${name}.${ending}`), size || 1]),
    );
    expect(found).toEqual(expected);
  },
  180_000,
);

test("pyedflib reads annotations alone, also more than one record can hold", async () => {
  const items = Array.from({ length: 30_000 }, (_, i) => ({ onset: i - 1, description: "x".repeat(400) }));
  await writeAnnotationsEdf(scratch("notes.edf"), new Annotations({ items }));
  const source = `
    import pyedflib
    with pyedflib.EdfReader(args) as file:
        emit(sorted(file.readAnnotations()[0]))`;
  expect(await python(source, scratch("notes.edf"))).toEqual(items.map(({ onset }) => onset));
}, 120_000);

test.each([
  ["edf", 100, 12_000],
  ["bdf", 256, 30_848],
  ["edf", "1000/3", 40_040],
])("edfio finds the annotations of a window of an %s file at %s Hz", async (ending, sfreq, nTimes) => {
  const items = [...marks(20, (i) => 100 + i), ...marks(60, (i) => 50 + i / 100)];
  const path = scratch(`window-${nTimes}.${ending}`);
  await writeRawEdf(path, recording({ sfreq, nTimes, items, measDate: "2020-03-02T10:20:30.75Z" }), {
    onNotice() {},
  });
  const source = `
    import edfio
    file = (edfio.read_bdf if args.endswith("bdf") else edfio.read_edf)(args)
    emit([len(file.get_annotations(*window)) for window in [(0, 50), (50, 51), (100, 119.5), (110, 111)]])`;
  expect(await python(source, path)).toEqual([0, 60, 20, 1]);
});
