// Writes a BIDS folder of simulated subjects: node simulate.js FOLDER [SUBJECTS]
// Each blinks and has a loose electrode, and the third has four. The side of the target shows at the back of the head:
// the N1 at 170 ms is larger opposite it, and alpha drops further there.
// @ts-check
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Annotations } from "@epochal/core-spec";
import { writeRawEdf } from "@epochal/io-edf";
import { writeRawEeglab } from "@epochal/io-eeglab";
import { writeAnnotationsBids } from "@epochal/io-text";
import { simulateRecording } from "@epochal/signal";

const [root = "bids", subjects = "8"] = process.argv.slice(2);
const LOOSE = ["T7", "FC6", "F8", "CP5", "T8"];
mkdirSync(root, { recursive: true });
writeFileSync(
  join(root, "dataset_description.json"),
  JSON.stringify({ Name: "Simulated reactions", BIDSVersion: "1.10.0" }),
);

for (let seed = 1; seed <= Number(subjects); seed++) {
  const subject = `sub-${String(seed).padStart(2, "0")}`;
  const folder = join(root, subject, "eeg");
  mkdirSync(folder, { recursive: true });
  const looseChannels = seed === 3 ? LOOSE.slice(1) : [LOOSE[seed % LOOSE.length]];
  const raw = simulateRecording({
    seed,
    duration: 150,
    sfreq: 128,
    blinks: true,
    looseChannels,
    lateralAlpha: true,
  });
  const [write, ending] = seed % 2 ? [writeRawEdf, "edf"] : [writeRawEeglab, "set"];
  await write(join(folder, `${subject}_task-reaction_eeg.${ending}`), raw.setAnnotations(new Annotations()), {
    onNotice() {},
  });
  await writeAnnotationsBids(join(folder, `${subject}_task-reaction_events.tsv`), raw.annotations);
}
