import { localMachine } from "./modules.js";
import { ProgramBuilder } from "./program.js";

/** Returns the product of two flat square matrices, on the calling thread. `size` is a multiple of 8. */
export async function squareMultiplier(
  size: number,
): Promise<(left: Float64Array, right: Float64Array) => Float64Array> {
  const builder = new ProgramBuilder("float64");
  const offsets = builder.numbers(new Float64Array(size));
  const program = builder.finish(
    "mixSamples",
    builder.record("Unmixing", { width: size, offsets, sources: 0, scores: 0, constants: 0 }),
  );
  const call = { counts: [size, size], inputLength: 2 * size * size, outputLength: size * size };
  const machine = await localMachine("float64");
  return (left, right) =>
    machine
      .run(program, call, (input) => {
        input.set(right);
        input.set(left, right.length);
      })
      .slice() as Float64Array;
}
