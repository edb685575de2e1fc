import { readRawFif } from "@epochal/io-fif";
import { makeEpochs } from "@epochal/signal";
import { tfrMorlet } from "@epochal/tfr";
import { plotTfrJoint } from "@epochal/viz";

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const chooser = byId<HTMLInputElement>("file");

async function show(file: File): Promise<void> {
  const raw = await readRawFif(file);
  const epochs = await makeEpochs(raw, { events: byId<HTMLInputElement>("events").value, tmin: -1, tmax: 2 });
  const power = await tfrMorlet(epochs, {
    freqs: Array.from({ length: 37 }, (_, i) => 4 + i),
    nCycles: (f) => f / 2,
    decim: 4,
    average: true,
    threads: Math.max(2, navigator.hardwareConcurrency),
    onProgress: ({ done, total }) => {
      byId<HTMLProgressElement>("progress").value = done / total;
    },
  });
  byId("figure").replaceChildren((await plotTfrJoint(power, { baseline: "auto" })).toElement());
  byId("status").textContent = `${power.nave} epochs from ${file.name}.`;
}

chooser.addEventListener("change", () => {
  const file = chooser.files?.[0];
  if (!file) return;
  show(file).catch((error: Error) => {
    byId("status").textContent = error.message;
  });
});
