import { spawnSync } from "node:child_process";
import { addToBids } from "@epochal/pipeline";
import { python, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { venvProgram } from "../../../../tools/interop/environment.js";
import { eeg, ieeg, meg } from "../bids-recordings.js";

const scratch = scratchFolder();
const root = scratch("study");
const add = (raw, options) => addToBids(raw, { root, task: "x", onNotice() {}, ...options });
await add(eeg, { subject: "01", run: 1, lineFreq: 50 });
await add(eeg, { subject: "01", run: 2, daysBack: 36_525 });
await add(ieeg, { subject: "02", session: "a" });
await add(meg, { subject: "03" });

test("mne-bids reads the dataset and adds to it, we add to that, and the validator finds no error", async () => {
  const { read, validator } = await python(
    `
import warnings
import bids_validator_deno
from mne_bids import BIDSPath, read_raw_bids, write_raw_bids
warnings.simplefilter("ignore")
paths = [dict(subject="01", run=1, datatype="eeg"), dict(subject="02", session="a", datatype="ieeg"), dict(subject="03", datatype="meg")]
raws = [read_raw_bids(BIDSPath(root=args, task="x", **path)) for path in paths]
read = [
    dict(
        types=raw.get_channel_types(), bads=raw.info["bads"], line=raw.info["line_freq"], date=raw.info["meas_date"].isoformat(),
        samples=(mne.events_from_annotations(raw, regexp=None)[0][:, 0] - raw.first_samp).tolist(),
        names=list(raw.annotations.description), first=raw.get_data()[0, 0], position=np.nan_to_num(raw.info["chs"][1]["loc"][:3]).tolist(),
        hed=list(getattr(raw.annotations, "hed_string", [])), rt=[extras.get("rt") for extras in raw.annotations.extras],
    )
    for raw in raws
]
raws[0].set_annotations(None)
write_raw_bids(raws[0], BIDSPath(root=args, subject="04", task="x", run=1))
emit(dict(read=read, validator=bids_validator_deno.__path__[0] + "/bids-validator.js"))
`,
    root,
  );
  expect(read).toMatchObject([
    {
      types: ["eeg", "eeg", "eog", "stim"],
      bads: ["Pz"],
      line: 50,
      date: "2020-03-04T10:00:02+00:00",
      samples: [101, 500, 750],
      names: ["face", "house", "BAD_pop"],
      first: expect.closeTo(-20e-6, 12),
      position: [0, -0.07, 0.08].map((x) => expect.closeTo(x, 7)),
      hed: ["Sensory-event, Red", "Blue", "Data-feature"],
      rt: ["0.25", "n/a", "n/a"],
    },
    { types: ["ecog", "ecog", "seeg"], bads: ["G2"], samples: [250] },
    {
      types: ["mag", "grad", "stim"],
      bads: ["MEG 0112"],
      samples: [100],
      names: ["5"],
      date: "2020-03-04T10:00:00+00:00",
    },
  ]);

  await add(eeg, { subject: "04", run: 2 });
  await add(eeg, { subject: "04", run: 1, overwrite: true });
  await add(eeg, { subject: "05" });
  // The validator's own command would allow it the network.
  const args = ["run", "--allow-read", "--allow-env", validator, root, "--json", "--max-rows", "-1"];
  const { stdout } = spawnSync(venvProgram("deno"), args, {
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", DENO_DIR: scratch("deno") },
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  const { issues, summary } = JSON.parse(stdout);
  expect(issues.issues.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(summary.subjects.toSorted()).toEqual(["01", "02", "03", "04", "05"]);
});
