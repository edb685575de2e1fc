/** Work that goes through a list, and awaits its turn before each place in it. */
type Walker = (turnAt: (place: number) => Promise<void>) => Promise<void>;

/**
 * Runs several walkers so that together they go through the list once. When all that are left are waiting, the one
 * that is furthest behind takes a step.
 */
export async function inStep(walkers: readonly Walker[]): Promise<void> {
  const waiting: { place: number; resume(): void }[] = [];
  let left = walkers.length;
  const advance = (): void => {
    if (waiting.length === left)
      waiting
        .sort((a, b) => a.place - b.place)
        .shift()
        ?.resume();
  };
  const turnAt = (place: number): Promise<void> =>
    new Promise((resume) => {
      waiting.push({ place, resume });
      advance();
    });
  const leave = (): void => {
    left--;
    advance();
  };
  await Promise.all(walkers.map((walk) => walk(turnAt).finally(leave)));
}
