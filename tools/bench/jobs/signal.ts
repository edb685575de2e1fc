import { type Epochs, Events, Info, type NdArray, Raw, type Table } from "@epochal/core-spec";
import { arraySource } from "@epochal/core-spec/plugin";
import { filter, makeEpochs, makeFixedLengthEvents, makeMetadata, resample } from "@epochal/signal";
import { type BenchJob, noise } from "../harness.js";

const SHAPE = [64, 600_000];
const BAND = { lFreq: 0.1, hFreq: 40, threads: 1 };
const RAW_IN_MNE = 'raw = mne.io.RawArray(data, mne.create_info(len(data), 1000, "eeg"))';
const EVENT_ID = { cue: 1, stimulus: 2, "response/left": 3, "response/right": 4 };
const WINDOW = { tmin: -0.5, tmax: 1.5, rowEvents: "stimulus", keepFirst: "response" };

function recordingOf(data: NdArray): Raw {
  const chNames = Array.from({ length: data.shape[0] }, (_, i) => `E${i}`);
  return new Raw({ info: new Info({ sfreq: 1000, chNames, chTypes: "eeg" }), data: arraySource(data) });
}

/** Trials of a cue, a stimulus and a response. */
function taskEvents(length: number): Events {
  const items = Array.from({ length }, (_, i) => [
    700 * i + ((i * 37) % 300),
    0,
    i % 6 === 5 ? 4 : 1 + (i % 3),
  ]);
  return new Events({ items, eventId: EVENT_ID, sfreq: 1000 });
}

function latencies({ columns }: Table): number[] {
  return columns
    .filter(({ type }) => type === "number")
    .flatMap(({ values }) => values.map((value) => Number(value ?? Number.NaN)));
}

export const jobs: BenchJob[] = [
  {
    name: "Filter 0.1-40 Hz",
    async run(bench) {
      const data = noise(SHAPE);
      const raw = recordingOf(data);
      await bench.compare({
        ours: () => filter(raw, BAND).getData(),
        peer: "mne.filter.filter_data(data, 1000, 0.1, 40)",
        arrays: { data },
        atLeast: 2.5,
        goal: 5,
      });
    },
  },
  {
    name: "Metadata of 10,000 events",
    async run(bench) {
      const events = taskEvents(10_000);
      await bench.compare({
        ours: () => makeMetadata(events, WINDOW).metadata,
        values: latencies,
        args: { rows: events.toRows(), codes: EVENT_ID },
        setup: 'events, codes = np.array(args["rows"]), args["codes"]',
        peer: 'mne.epochs.make_metadata(events, codes, -0.5, 1.5, 1000, "stimulus", keep_first="response")[0]',
        peerValues: 'result[[*codes, "response"]].to_numpy(float).T',
        rounds: 1,
        atLeast: 100,
      });
      const perEvent = async (length: number): Promise<number> => {
        const many = taskEvents(length);
        return (await bench.time(() => makeMetadata(many, WINDOW))) / length;
      };
      const growth = (await perEvent(400_000)) / (await perEvent(40_000));
      bench.report("growth", growth, { atMost: 2, note: "time per event at 400,000 over that at 40,000" });
    },
  },
  {
    name: "Epochs with rejection",
    async run(bench) {
      const data = noise(SHAPE);
      const raw = recordingOf(data);
      const events = makeFixedLengthEvents(raw);
      const cut = (): Promise<Epochs> => makeEpochs(raw, { events, reject: { eeg: 1e-4 }, preload: true });
      const peer = 'mne.Epochs(raw, events, reject={"eeg": 1e-4}, preload=True)';
      const shared = {
        arrays: { data },
        setup: `${RAW_IN_MNE}\nevents = mne.make_fixed_length_events(raw)`,
        rounds: 3,
      };
      await bench.compare({
        ...shared,
        ours: cut,
        values: async (epochs) => (await epochs.getData()).data,
        peer,
        peerValues: "result.get_data()",
        atLeast: 1.5,
        goal: 3,
      });
      // Our epochs share the recording's memory, so this row shows what that leaves to the first read.
      await bench.compare({
        ...shared,
        label: "and a new array of their data",
        ours: async () => (await cut()).getData(),
        peer: `${peer}.get_data()`,
      });
    },
  },
  ...(["fft", "polyphase"] as const).map(
    (method): BenchJob => ({
      name: `Resample 1000 to 250 Hz, ${method}`,
      async run(bench) {
        const data = noise(SHAPE);
        const raw = recordingOf(data);
        await bench.compare({
          ours: async () => (await resample(raw, { sfreq: 250, method, threads: 1 })).load(),
          values: async (result) => (await result.getData()).data,
          arrays: { data },
          peer: `mne.filter.resample(data, 1, 4, npad="auto", method="${method}")`,
          ...(method === "fft" && { atLeast: 1.5, goal: 4 }),
          rounds: 3,
        });
      },
    }),
  ),
];
