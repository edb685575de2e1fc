// Runs the three workflows on a simulated session:
//
//   npx tsx --conditions=@epochal/source examples/eye-eeg/main.ts
//
// For your own data, take `eeg` from readRawFif and `eye` from readGaze.
import { simulateSession } from "./session.js";
import { averageByAmplitude, combine, fixationEpochs, steadyEpochs } from "./workflows.js";

const { eeg, eye } = await simulateSession();
const { raw, alignment } = await combine(eeg, eye, { onNotice: ({ message }) => console.error(message) });
const { offset, drift, residual } = alignment;
console.log(
  `Offset ${offset.toFixed(4)} s, drift ${(drift * 1e6).toFixed(0)} ppm, residual ${(residual * 1000).toFixed(1)} ms`,
);

const fixations = await fixationEpochs(raw);
console.log(`${fixations.length} fixation-locked epochs`);

for (const evoked of await averageByAmplitude(fixations, [1, 2, 4, 8, 16])) {
  const peak = Math.max(...(await evoked.getData()).data);
  console.log(`  after ${evoked.comment}: ${evoked.nave} epochs, peak ${(peak * 1e6).toFixed(1)} µV`);
}

const steady = await steadyEpochs(raw, 5);
const dropped = steady.dropLog.filter((reasons) => reasons.includes("SACCADE"));
console.log(
  `${steady.length} stimulus-locked epochs kept, ${dropped.length} dropped for a saccade of over 5 degrees`,
);
