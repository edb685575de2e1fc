import { Annotations, Info, memoryOutput, Raw } from "@epochal/core-spec";
import { convert } from "@epochal/pipeline";
import { expect, test } from "vitest";

test("an event list has a table's codes, also where one description has several", async () => {
  const items = [4, 1, 4].map((value, i) => ({ onset: i + 1, description: "face", extras: { value } }));
  const raw = new Raw({
    info: new Info({ sfreq: 100, chNames: ["A"], chTypes: "eeg" }),
    data: { data: new Float64Array(500), shape: [1, 500] },
    annotations: new Annotations({ items }),
  });
  const [events] = await convert(raw, memoryOutput("x-eve.txt"), { onNotice() {} });
  expect(events.items.map(({ code }) => code)).toEqual([4, 1, 4]);
});
