import { expect, test } from "vitest";
import { withoutSharedWords } from "../../src/channels/short-names.js";

test.each([
  ["MLC11-2908,MLC12-2908", "MLC11,MLC12"],
  ["EEG Fp1-Ref,EEG Fp2-Ref", "Fp1,Fp2"],
  ["Fp1-F7,Fp2-F8", "Fp1-F7,Fp2-F8"],
  ["-a,b-a", "-a,b-a"],
  ["MEG 0111", "MEG 0111"],
])("%s becomes %s", (names, short) => {
  expect(withoutSharedWords(names.split(",")).join()).toBe(short);
});
