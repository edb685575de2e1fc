// The writers, held to MNE on values that real data seldom have.
import { Annotations, Info, Raw, RawTFR, readValues, writeValues } from "@epochal/core-spec";
import { FORMATS } from "@epochal/pipeline";
import { collectNotices, python, scratchFolder } from "test-support";
import { beforeAll, describe, expect, test } from "vitest";

const scratch = scratchFolder();
const TEXTS = [
  "a,b",
  "a:b",
  "a;b=c",
  "50%",
  "%(x)s",
  "[Comment]",
  "#1",
  ";x",
  "α 日本 😀",
  "a  b",
  "a\\1b",
  '"q"',
  "µ&#945;",
];
const SUBJECT = { birthday: "1899-12-31", firstName: "Zoë 日本" };

const CASES = {
  "a date in 1890": { measDate: "1890-01-02T03:04:05.000006Z" },
  "a date in 1925": { measDate: "1925-01-02T03:04:05.250000Z" },
  "the last second of 1969": { measDate: "1969-12-31T23:59:59.999999Z" },
  "the first second of 1970": { measDate: "1970-01-01T00:00:00Z" },
  "a date in 2090": { measDate: "2090-02-28T23:59:59.500000Z" },
  "the year 1": { measDate: "0001-01-02T00:00:00Z" },
  "the year 9999": { measDate: "9999-12-30T00:00:00Z" },
  "an old birthday": { subject: SUBJECT },
  "one sample": { nTimes: 1 },
  "one channel": { chNames: ["A"] },
  "1100 channels": { chNames: Array.from({ length: 1100 }, (_, i) => `E${i}`), nTimes: 7 },
  "a prime length": { nTimes: 24_989, sfreq: 5000 },
  "a slow rate": { sfreq: "1/30" },
  "a fast rate": { sfreq: 500_000 },
  "a rate that is no decimal": { sfreq: "1000/3" },
  "narrow filters": { highpass: 1e-7, lowpass: 0.001 },
  "a late first sample": { firstSample: 2_000_000_000, measDate: "2020-01-01T00:00:00Z" },
  "long names": { chNames: ["a", "b"].map((end) => `${"a very long name ".repeat(4)}${end}`) },
  "names that are numbers or settings": { chNames: ["1", "DC", "Off"] },
  ...Object.fromEntries(TEXTS.map((text) => [`the text ${text}`, { chNames: [text, "B"], text }])),
  "a line break": { text: "one\ntwo" },
  "a long text": { text: "word ".repeat(20_000).trim() },
};

function rawOf({ nTimes = 50, firstSample = 0, text = "go", ...fields }) {
  const info = new Info({ sfreq: 100, chNames: ["A", "B"], chTypes: "eeg", description: text, ...fields });
  const shape = [info.chNames.length, nTimes];
  const data = Float64Array.from({ length: shape[0] * nTimes }, (_, i) => ((i % 97) + 1) * 1e-6);
  const raw = new Raw({ info, data: { data, shape }, firstSample });
  return raw.setAnnotations(new Annotations({ onset: raw.timeAt(nTimes - 1), description: text }));
}

async function tfrOf(fields) {
  const raw = rawOf(fields);
  const { data, shape } = await raw.getData();
  return new RawTFR({
    info: raw.info,
    freqs: [raw.sfreq.toNumber() / 4],
    data: { data, shape: [shape[0], 1, shape[1]] },
  });
}

const READ = `
  import warnings
  warnings.simplefilter("ignore")
  def facts(path):
      try:
          value = mne.time_frequency.read_tfrs(path) if path.endswith(".h5") else mne.io.read_raw(path)
          data, date = value.get_data(), value.info["meas_date"]
          found = dict(names=value.ch_names, sfreq=value.info["sfreq"], size=data.size, last=data.flat[-1], date=date and date.isoformat())
          if not path.endswith(".h5"):
              events, codes = mne.events_from_annotations(value, event_id=None, regexp=None)
              found.update(samples=events[:, 0] - value.first_samp, texts=list(codes))
          return found
      except Exception as error:
          return dict(error=repr(error)[:300])
  emit([facts(path) for path in args])`;

describe.each([
  ["FIF", "_raw.fif", rawOf],
  ["BrainVision", ".vhdr", rawOf],
  ["HDF5", "-tfr.h5", tfrOf],
])("MNE reads our %s file", (format, ending, make) => {
  const results = {};
  beforeAll(async () => {
    for (const [i, [name, fields]] of Object.entries(CASES).entries()) {
      const [path, value, { codes, onNotice }] = [
        scratch(`é 5%;#${i}${ending}`),
        await make(fields),
        collectNotices(),
      ];
      await writeValues(path, value, { plugins: FORMATS, onNotice });
      results[name] = { path, value, codes };
    }
    const found = await python(
      READ,
      Object.values(results).map(({ path }) => path),
    );
    for (const [i, result] of Object.values(results).entries()) result.found = found[i];
  }, 300_000);

  test.each(Object.keys(CASES))("with %s", async (name) => {
    const { path, value, codes, found } = results[name];
    const { data } = await value.getData();
    const [again] = await readValues(path, { plugins: FORMATS });
    expect([found.error, await again.equals(value)]).toEqual([undefined, true]);
    expect([found.size, found.last / data.at(-1), found.sfreq / value.sfreq.toNumber()]).toEqual([
      data.length,
      expect.closeTo(1, 6),
      expect.closeTo(1, 6),
    ]);
    if (format !== "HDF5") expect(found.samples).toEqual([value.nTimes - 1]);

    // What MNE sees otherwise than it is, the writer must have said.
    const { text = "go", measDate = null, firstSample = 0 } = CASES[name];
    const start = format === "BrainVision" ? (1000 * firstSample) / value.sfreq.toNumber() : 0;
    const seen = { names: found.names, date: found.date && Date.parse(found.date), texts: found.texts };
    const meant = {
      names: value.chNames,
      date: measDate && Date.parse(measDate) + start,
      texts: { FIF: [text], BrainVision: [`Comment/${text}`] }[format],
    };
    if (codes.length === 0) expect(seen).toEqual(meant);
    else expect([codes, seen]).toEqual([["changed-for-mne"], expect.not.objectContaining(meant)]);
  });
});
