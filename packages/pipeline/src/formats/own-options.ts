// The options that belong to a format's reader or writer, held against the format that a file turns out to have.
import type { FormatPlugin, NoticeOptions, ValueType } from "@epochal/core-spec";
import { KIND_NAMES } from "@epochal/core-spec";
import { checkKeys } from "@epochal/core-spec/diagnostics";
import { unusable } from "../options/conflicts.js";
import { titleOf } from "./all.js";

/** Options by name, as a format describes them. */
export type OwnOptions = Readonly<Record<string, unknown>>;
type Side = "readOptions" | "writeOptions";

export function declares(format: FormatPlugin, side: Side, name: string): boolean {
  return Object.hasOwn(format[side] ?? {}, name);
}

export function namesIn(options: OwnOptions = {}): string[] {
  return Object.keys(options).filter((name) => options[name] !== undefined);
}

export interface Choice extends NoticeOptions {
  readonly side: Side;
  readonly format: FormatPlugin;
  readonly among: readonly FormatPlugin[];
  /** Options that are meant for other files too, and so may be of no use to this format. */
  readonly shared?: readonly string[];
}

/** The options to give the chosen format. One of another format's is refused. A format that declares none gets the rest. */
export function optionsFor(given: OwnOptions = {}, choice: Choice): OwnOptions {
  const { side, format, among, shared = [] } = choice;
  const ownersOf = (name: string): FormatPlugin[] => among.filter((other) => declares(other, side, name));
  if (format[side]) {
    const keys = Object.fromEntries(
      among.flatMap((one) => Object.keys(one[side] ?? {})).map((name) => [name, true as const]),
    );
    checkKeys<Record<string, string>>(given as never, { of: side, keys }, choice);
  }
  const others = namesIn(given).filter(
    (name) => !declares(format, side, name) && !shared.includes(name) && ownersOf(name).length > 0,
  );
  if (others.length > 0) {
    const owners = [...new Set(others.flatMap(ownersOf))].map(titleOf).join(", ");
    throw unusable(
      others.map((name) => `${side}.${name}`),
      `with the format ${titleOf(format)}, only with ${owners}`,
    );
  }
  return Object.fromEntries(
    Object.entries(given).filter(([name]) => !format[side] || declares(format, side, name)),
  );
}

/** Refuses those of the format's options that have no effect on values of these types. */
export function checkApplicable(
  given: OwnOptions | undefined,
  format: FormatPlugin,
  side: Side,
  types: readonly ValueType[],
): void {
  const idle = namesIn(given).filter((name) =>
    format[side]?.[name]?.only?.every((type) => !types.includes(type)),
  );
  if (idle.length > 0)
    throw unusable(
      idle.map((name) => `${side}.${name}`),
      `with ${KIND_NAMES[types[0]]}`,
    );
}
