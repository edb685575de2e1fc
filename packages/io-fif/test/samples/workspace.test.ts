import { expect, test, vi } from "vitest";
import { FORMATS } from "../../src/samples/encode.js";
import { openWorkspace } from "../../src/samples/workspace.js";
import { noise } from "../examples.js";

const scale = Math.fround(1e-7);
const block = noise([1, 2 ** 16]);
block.data.set([1, 2, 3, -4, NaN, Infinity, -0, 5].map((value) => value * scale));

function encodeWith({ outputs: [bytes], take, encode }, index, count) {
  const view = new DataView(bytes.fill(0).buffer, bytes.byteOffset, bytes.length);
  const exact = encode(view, take(block.data), { at: 4, stride: 12, index, step: 1, count, scale });
  return { exact, bytes: [...bytes] };
}

test.each(["single", "double"])(
  "the SIMD encoder of %s gives the plain one's bytes and verdict, for any start and length",
  async (name) => {
    const simd = await openWorkspace(FORMATS[name], block, 200);
    const refusal = vi.spyOn(WebAssembly, "instantiate").mockRejectedValue(new Error("Refused by a policy."));
    const plain = await openWorkspace(FORMATS[name], block, 200);
    refusal.mockRestore();
    expect([simd, plain].map(({ encode }) => encode === FORMATS[name].encode)).toEqual([false, true]);
    for (let index = 0; index < 10; index++) {
      for (let count = 1; count < 14; count++) {
        expect(encodeWith(simd, index, count)).toEqual({
          ...encodeWith(plain, index, count),
          ...(name === "single" && { exact: index + count <= 8 }),
        });
      }
    }
  },
);
