// Draws the figures of docs/reference/time-frequency.md from made-up signals.
import { Epochs, Info } from "@epochal/core-spec";
import { seededRandom } from "@epochal/core-spec/testing";
import { applyBaseline } from "@epochal/signal";
import { tfrMorlet, tfrMultitaper, tfrStockwell } from "@epochal/tfr";
import { type Figure, figureGrid, plotTfr } from "@epochal/viz";
import { writeSmallPng } from "./small-png.js";

const SFREQ = 256;
const PANEL = { picks: "Cz", width: 270, height: 160 };
const freqs = Array.from({ length: 89 }, (_, i) => 6 + i / 2);
const random = seededRandom(3);

/** Epochs from -2 s to 2 s of a signal in microvolts. */
function epochsOf(microvolts: (time: number) => number, count = 1): Epochs {
  const samples = 4 * SFREQ;
  const data = new Float64Array(count * samples).map((_, i) => 1e-6 * microvolts((i % samples) / SFREQ - 2));
  const info = new Info({ sfreq: SFREQ, chNames: ["Cz"], chTypes: "eeg" });
  return new Epochs({ info, tmin: -2, data: { data, shape: [count, 1, samples] } });
}

function tone(frequency: number, time: number): number {
  return Math.sin(2 * Math.PI * frequency * time);
}

function bump(time: number, centre: number, width: number): number {
  return Math.exp(-(((time - centre) / width) ** 2) / 2);
}

async function methods(): Promise<Figure[]> {
  const epochs = epochsOf(
    (t) =>
      bump(t, -0.5, 0.22) * (tone(18, t) + tone(24, t)) +
      3 * (bump(t, 0.5, 0.02) + bump(t, 0.65, 0.02)) * tone(32, t),
  );
  const results = {
    "Morlet, 3 cycles": await tfrMorlet(epochs, { freqs, nCycles: 3 }),
    "Morlet, 12 cycles": await tfrMorlet(epochs, { freqs, nCycles: 12 }),
    "Multitaper, 0.5 s and 8 Hz": await tfrMultitaper(epochs, { freqs, nCycles: (f) => f / 2 }),
    "Stockwell, classical window": await tfrStockwell(epochs, { fmin: 6, fmax: 50, window: "classical" }),
  };
  const view = { ...PANEL, tmin: -1, tmax: 1, edges: false };
  return Promise.all(Object.entries(results).map(([title, tfr]) => plotTfr(tfr, { ...view, title })));
}

async function edges(): Promise<Figure[]> {
  const tfr = await tfrMorlet(
    epochsOf((t) => tone(10, t) + tone(30, t) + 4 * t),
    { freqs },
  );
  return [
    await plotTfr(tfr, { ...PANEL, edges: false, title: "Two steady tones on a drift" }),
    await plotTfr(tfr, { ...PANEL, title: "The same, with the edges veiled" }),
  ];
}

async function aliasing(): Promise<Figure[]> {
  const epochs = epochsOf((t) => tone(25, t) + tone(34, t));
  return Promise.all(
    [4, 32].map(async (decim) => {
      const title = `Kept at ${SFREQ / decim} Hz (decim ${decim})`;
      return plotTfr(await tfrMorlet(epochs, { freqs, nCycles: 5, decim }), {
        ...PANEL,
        tmin: -1,
        tmax: 1,
        title,
      });
    }),
  );
}

async function baselines(): Promise<Figure[]> {
  const tfr = await tfrMorlet(
    epochsOf(() => random() - 0.5, 300),
    { freqs, decim: 4 },
  );
  return Promise.all(
    [false, true].map(async (pooled) => {
      const ratio = await applyBaseline(tfr, { baseline: [-0.5, -0.2], mode: "ratio", pooled }).average();
      const title = pooled ? "One pooled baseline" : "A baseline for each trial";
      return plotTfr(ratio, { ...PANEL, tmin: -1, tmax: 1, vlim: [0.8, 2.5], title });
    }),
  );
}

for (const draw of [methods, edges, aliasing, baselines]) {
  const figure = figureGrid(await draw(), { columns: 2 });
  writeSmallPng(`docs/gallery/tfr-${draw.name}.png`, await figure.toPng({ dpi: 120 }));
}
