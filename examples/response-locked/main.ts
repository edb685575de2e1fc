import { readRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { analyse } from "./analysis.js";

const [path] = process.argv.slice(2);
const recording = path ? await readRawFif(path) : simulateRecording();
const { tables, epochs, difference } = await analyse(recording, {
  onNotice: ({ message }) => console.error(message),
});

console.table(tables.keepFirst.toRows().slice(0, 5));
const data = Float64Array.from((await difference.getData()).data);
const peak = data.reduce((best, value, i) => (Math.abs(value) > Math.abs(data[best]) ? i : best), 0);
const channel = difference.chNames[Math.floor(peak / difference.nTimes)];
const time = difference.timeAt(peak % difference.nTimes).toFixed(3);
console.log(
  `${epochs.length} responses. Slow less fast peaks at ${channel}, ${time} s: ${(data[peak] * 1e6).toFixed(1)} µV.`,
);
