import { badArgument, quote } from "@epochal/core-spec/plugin";

/** Repeatable random numbers, from the xorshift128 generator. They are not for secrets. */
export class Random {
  readonly #state = new Int32Array(4);

  constructor(seed: number) {
    if (!Number.isSafeInteger(seed))
      throw badArgument(`A seed is a whole number, not ${quote(seed)}.`, "seed");
    // Neighbouring seeds must give unrelated streams, so each word is hashed.
    let word = seed ^ Math.imul(Math.floor(seed / 2 ** 32), 0x27d4eb2f);
    for (let i = 0; i < 4; i++) {
      word = Math.imul((word ^ (word >>> 15)) + 0x6d2b79f5, 0x2c1b3c6d);
      this.#state[i] = word ^ (word >>> 13);
    }
  }

  /** Uniform from `low` up to, but without, `high`. */
  uniform(low = 0, high = 1): number {
    const state = this.#state;
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    return low + ((state[3] >>> 0) / 2 ** 32) * (high - low);
  }

  /** Bell-shaped, with mean 0 and variance 1: the sum of three uniform numbers, so never beyond 3. */
  bell(): number {
    return 2 * (this.uniform() + this.uniform() + this.uniform()) - 3;
  }

  /** The items in a random order. */
  shuffled<Item>(items: readonly Item[]): Item[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = Math.floor(this.uniform(0, i + 1));
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
