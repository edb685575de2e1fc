// The checks that every reader's result goes through. Events past the end are reported where they are attached.
import type { Notice } from "../../diagnostics/notices.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { VALUE_TYPES } from "../../spec/generated/kinds.js";
import { hasType } from "../../spec/values/identity.js";
import type { Value } from "../../spec/values/value.js";
import { reportPileUp } from "./pile-up.js";
import { scanTriggers } from "./triggers.js";

/**
 * Says what is implausible in the value or values that a reader gives. Readers call each other, so what has been
 * `said` by its code is not looked for again. Samples are read only if they are in memory.
 */
export async function reportDoubts(
  result: unknown,
  said: ReadonlySet<Notice["code"]>,
  options: TaskOptions & { readonly preload?: unknown },
): Promise<void> {
  const values = [result]
    .flat()
    .filter((item): item is Value => VALUE_TYPES.some((type) => hasType(item, type)));
  for (const value of values) {
    if (!said.has("events-piled-up")) reportPileUp(value, options);
    if (value.type === "raw" && options.preload && !said.has("fractional-trigger"))
      await scanTriggers(value, options);
  }
}
