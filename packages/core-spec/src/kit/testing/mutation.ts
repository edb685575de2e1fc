const EXTREME_WORDS = [0, -1, 1, 0x7fffffff, -0x80000000, 0x10000];
const EXTREME_TEXTS = ["-1", "0", "99999999", "1e309", "NaN", " ", "\n", "\t", ",", "."];

/** Repeatable uniform numbers in [0, 1): a Weyl sequence passed through an integer hash. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A damaged copy of a file, the same for the same seed. `within` keeps the damage to the first bytes. */
export function mutate(original: Uint8Array, seed: number, within = original.length): Uint8Array {
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const bytes = Uint8Array.from(original);
  const view = new DataView(bytes.buffer);
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const at = below(Math.min(within, bytes.length) - 8);
    switch (below(5)) {
      case 0:
        bytes[at] ^= 1 << below(8);
        break;
      case 1:
        bytes[at] = below(256);
        break;
      case 2:
        view.setInt32(at & ~3, EXTREME_WORDS[below(EXTREME_WORDS.length)], random() < 0.3);
        break;
      case 3:
        bytes.set(new TextEncoder().encode(EXTREME_TEXTS[below(EXTREME_TEXTS.length)]), at);
        break;
      default: {
        const from = below(bytes.length);
        bytes.copyWithin(at, from, from + below(64));
      }
    }
  }
  return random() < 0.15 ? bytes.subarray(0, below(bytes.length)) : bytes;
}
