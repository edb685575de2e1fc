const NUMBERED_BASES: Readonly<Record<string, number>> = {
  "Event/": 0,
  "Stimulus/S": 0,
  "Response/R": 1000,
  "Optic/O": 2000,
};
const FIXED_CODES = new Map([
  ["SyncStatus/Sync On", 99998],
  ["New Segment/", 99999],
]);

/** The event code that BrainVision's rule fixes for a marker's `Type/Description`, or null if it fixes none. */
export function brainVisionEventCode(description: string): number | null {
  const numbered = /^(Stimulus\/S|Response\/R|Optic\/O|Event\/(?=.{3}$)) *(\d{1,9})$/.exec(description);
  return numbered
    ? NUMBERED_BASES[numbered[1]] + Number(numbered[2])
    : (FIXED_CODES.get(description) ?? null);
}
