import { Info, Raw } from "@epochal/core-spec";
import { prepareReport } from "@epochal/pipeline";
import { expect, test } from "vitest";

test("a report says why a part is missing, also when the error is an older core-spec's", async () => {
  const fields = { name: "EpochalError", code: "no-disk", reason: "The disk is gone.", place: {} };
  const read = () => Promise.reject(Object.assign(new Error(fields.reason), fields));
  const raw = new Raw({
    info: new Info({ sfreq: 100, chNames: ["Cz"], chTypes: "eeg" }),
    data: { shape: [1, 2000], dtype: "float64", complex: false, loaded: false, read },
  });
  const { notices } = await prepareReport(raw, { onNotice() {} });
  expect(notices.map(({ message }) => message)).toContain("The report has no spectrum. The disk is gone.");
});
