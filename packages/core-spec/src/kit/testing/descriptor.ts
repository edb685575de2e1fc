import { quote } from "../../diagnostics/phrases.js";
import { VALUE_TYPES } from "../../spec/generated/kinds.js";
import type { FormatPlugin } from "../plugins/plugin.js";
import { isExtension, selfDescriptionFaults } from "./self-description.js";

/** What is wrong with the plain object itself. */
export function descriptorFaults(plugin: Partial<FormatPlugin> | null | undefined): string[] {
  const { name, extensions, writes, sniff, read, write, readDocument, validateHed, listStreams } =
    plugin ?? {};
  const faults = selfDescriptionFaults(plugin ?? {});
  if (typeof name !== "string" || !/^[a-z0-9][a-z0-9_-]*$/.test(name)) {
    faults.push(`The name must be one word in lower case, not ${quote(name)}.`);
  }
  if (!Array.isArray(extensions) || extensions.length === 0) {
    faults.push("`extensions` must list at least one ending.");
  } else {
    for (const ending of extensions) {
      if (isExtension(ending)) continue;
      faults.push(`The extension ${quote(ending)} must be in lower case and have a point, as ".fif" does.`);
    }
  }
  for (const [field, member] of Object.entries({
    sniff,
    read,
    ...(write && { write }),
    ...(validateHed && { validateHed }),
    ...(listStreams && { listStreams }),
    ...(readDocument && { readDocument }),
  })) {
    if (typeof member !== "function") faults.push(`\`${field}\` must be a function.`);
  }
  if (Boolean(write) !== (Array.isArray(writes) && writes.length > 0)) {
    faults.push("A plugin has both `write` and a list `writes`, or neither.");
  }
  for (const type of Array.isArray(writes) ? writes : []) {
    if (!VALUE_TYPES.includes(type))
      faults.push(`${quote(type)} in \`writes\` is none of ${VALUE_TYPES.join(", ")}.`);
  }
  return faults;
}
