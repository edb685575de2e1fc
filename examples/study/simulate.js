// Writes a BIDS folder of simulated subjects: node simulate.js FOLDER [SUBJECTS]
// @ts-check
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Annotations } from "@epochal/core-spec";
import { writeRawEdf } from "@epochal/io-edf";
import { writeAnnotationsBids } from "@epochal/io-text";
import { simulateRecording } from "@epochal/signal";

const [root = "bids", subjects = "3"] = process.argv.slice(2);
mkdirSync(root, { recursive: true });
writeFileSync(
  join(root, "dataset_description.json"),
  JSON.stringify({ Name: "Simulated reactions", BIDSVersion: "1.10.0" }),
);

for (let seed = 1; seed <= Number(subjects); seed++) {
  const subject = `sub-${String(seed).padStart(2, "0")}`;
  const folder = join(root, subject, "eeg");
  mkdirSync(folder, { recursive: true });
  const raw = simulateRecording({ seed, duration: 60, sfreq: 256 });
  await writeRawEdf(join(folder, `${subject}_task-reaction_eeg.edf`), raw.setAnnotations(new Annotations()));
  await writeAnnotationsBids(join(folder, `${subject}_task-reaction_events.tsv`), raw.annotations);
}
