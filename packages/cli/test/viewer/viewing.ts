import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { run } from "@epochal/cli";
import { writeRawBrainVision } from "@epochal/io-brainvision";

/** Runs `epochal view` with these arguments while `use` has its address. It must then end with code 0. */
export async function viewing(args, use) {
  const [stdout, stderr, stop] = [new PassThrough(), new PassThrough(), new AbortController()];
  const ended = run(["view", "--no-open", ...args], { stdout, stderr, signal: stop.signal });
  const failed = ended.then((code) => Promise.reject(new Error(`It ended with ${code}: ${stderr.read()}`)));
  const [line] = await Promise.race([once(stdout, "data"), failed]);
  const result = await Promise.resolve(use(String(line).trim())).finally(() => stop.abort());
  if ((await ended) !== 0) await failed;
  return result;
}

/** A dataset with one recording, tables at two levels, and files that are not that recording's. */
export async function writeDataset(root, raw) {
  const folder = `${root}/sub-01/eeg`;
  mkdirSync(folder, { recursive: true });
  await writeRawBrainVision(`${folder}/sub-01_task-a_eeg.vhdr`, raw);
  const events = "onset\tduration\ttrial_type\n0.5\t0.25\tlisted\n";
  const texts = {
    "dataset_description.json": '{"Name": "x", "HEDVersion": "8.3.0"}',
    "participants.tsv": "participant_id\nsub-01\n",
    "task-a_events.json": '{"trial_type": {"HED": {"listed": "Sensory-event"}}}',
    "sub-01/eeg/sub-01_task-a_events.tsv": events,
    "sub-01/eeg/sub-01_task-b_events.tsv": events,
    "sub-01/eeg/sub-01_task-a_channels.tsv": `name\ttype\tunits\tstatus\n${raw.chNames[0]}\tEEG\tuV\tbad\n`,
  };
  for (const [name, text] of Object.entries(texts)) writeFileSync(`${root}/${name}`, text);
  return `${folder}/sub-01_task-a_eeg.vhdr`;
}
