import type { Notice } from "@epochal/core-spec";

export interface HeldNotices {
  readonly onNotice: (notice: Notice) => void;
  /** Passes on those so far, and from then on each as it comes: a recording gives some only when it is read. */
  release(handler: ((notice: Notice) => void) | undefined): void;
}

/** Keeps the notices of a file until it is known to be wanted. */
export function holdNotices(): HeldNotices {
  const held: Notice[] = [];
  let pass: ((notice: Notice) => void) | undefined = (notice) => held.push(notice);
  return {
    onNotice: (notice) => pass?.(notice),
    release(handler) {
      pass = handler;
      for (const notice of held.splice(0)) pass?.(notice);
    },
  };
}
