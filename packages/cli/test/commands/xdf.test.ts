import { writeFileSync } from "node:fs";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { markers, session, xdfFile } from "../../../io-xdf/test/build-file.js";
import { done, epochal, factsOf } from "../epochal.js";

const scratch = scratchFolder();
const [file, bare] = [scratch("session.xdf"), scratch("markers.xdf")];
writeFileSync(file, session());
writeFileSync(bare, xdfFile([markers([1, 2], "ab")]));

test("info lists the streams, and reports the clock", async () => {
  const { stdout, stderr } = await done`info ${file}`;
  expect(stdout).toMatch(/3 channels, 5000 samples.*Stream 2 +"Eyes" of the type "Gaze": 6000 samples/s);
  expect(stderr).toMatch(/--streams 1,2.*ppm above the nominal 250 Hz.*no gap/s);
  expect((await factsOf(file)).streams.map(({ holds }) => holds)).toEqual(["signals", "signals", "markers"]);
});

test("without a regular stream, info still lists them and other commands fail in one line", async () => {
  expect((await done`info ${bare}`).stdout).toMatch(/no recording\n +Stream 1 +"Cues"/);
  const { code, stderr } = await epochal`convert ${bare} ${scratch("none_raw.fif")}`;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*No stream has regular samples[^\n]*\n$/)]);
});

test("flags choose the streams and the rate", async () => {
  await done`convert ${file} ${scratch("both_raw.fif")} --streams eeg,Eyes --nominal-rate --marker-streams none`;
  const { sfreq, ch_types: types, n_annotations: count } = await factsOf(scratch("both_raw.fif"));
  expect([sfreq, types, count]).toEqual(["250", ["eeg", "eeg", "eeg", "eyegaze", "eyegaze"], 0]);
});

test("the analyses take the EEG, and that of gaze takes the gaze", async () => {
  await done`tfr ${file} --events go --tmin -1 --tmax 1 --freqs 10 --n-cycles 3 -o ${scratch("go-tfr.h5")}`;
  expect(await factsOf(scratch("go-tfr.h5"))).toMatchObject({ nave: 2, ch_names: ["Cz", "Pz", "Oz"] });
  const screen = "--screen-px 1024x768 --screen-m 0.38x0.3 --distance 0.6".split(" ");
  expect((await done`gaze ${file} --detect ${screen} -o ${scratch("eyes.json")}`).stdout).toMatch(
    /effective rate 300/,
  );
});
