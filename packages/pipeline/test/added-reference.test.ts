import { Info, Raw } from "@epochal/core-spec";
import { clean } from "@epochal/pipeline";
import { standardMontage } from "@epochal/signal";
import { collectNotices } from "test-support";
import { expect, test } from "vitest";

const info = new Info({ sfreq: 100, chNames: ["Cz", "Fz"], chTypes: "eeg" });
const raw = new Raw({ info, data: { data: new Float64Array(200), shape: [2, 100] } });

test.each([
  ["FCCz", standardMontage("10-05").positions.FCCz, []],
  ["REF", undefined, ["missing-position"]],
])(
  "the reference %s that is put back gets the montage's position, or a notice",
  async (name, position, expected) => {
    const { codes, onNotice } = collectNotices();
    const { raw: result } = await clean(raw, { montage: "10-05", addReference: name, onNotice });
    expect([result.info.montage.positions[name], codes]).toEqual([position, expected]);
  },
);
