import {
  BLOCK_BYTES,
  FILE_FIELDS,
  type FileFields,
  SIGNAL_FIELDS,
  type SignalFields,
  type Variant,
} from "./layout.js";

const NUMBER_WIDTH = 8;

/** Text as a header may hold it: printable ASCII, with accents dropped and `_` for the rest. */
export function toAscii(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\x20-\x7e]/gu, "_");
}

/** The nearest number that fits a field of 8 characters and is not on the inner side of `value`. */
export function fitNumber(value: number, direction: "down" | "up"): string {
  const outward = direction === "up" ? 1 : -1;
  // A little slack, so that 0.3 worked out as 0.1 * 3 stays 0.3.
  const target = Number(value.toPrecision(14));
  for (let digits = NUMBER_WIDTH; digits > 1; digits--) {
    let rounded = Number(target.toPrecision(digits));
    if ((rounded - target) * outward < 0) {
      const exponent = Number(target.toExponential().split("e")[1]);
      rounded = Number((rounded + outward * 10 ** (exponent - digits + 1)).toPrecision(digits));
    }
    const text = [String(rounded), rounded.toExponential().replace("+", "")].find(
      ({ length }) => length <= NUMBER_WIDTH,
    );
    if (text) return text;
  }
  return target === 0
    ? "0"
    : `${Math.sign(target)}e${Math.floor(Math.log10(Math.abs(target))) + (target * outward > 0 ? 1 : 0)}`;
}

export function encodeHeader(
  variant: Variant,
  file: Omit<FileFields, "version" | "headerBytes" | "signalCount">,
  signals: readonly SignalFields[],
): Uint8Array {
  const lay = <Name extends string>(
    widths: Record<Name, number>,
    entries: readonly Record<Name, string>[],
  ): string =>
    (Object.entries(widths) as [Name, number][])
      .flatMap(([key, width]) => entries.map((entry) => toAscii(entry[key]).slice(0, width).padEnd(width)))
      .join("");
  const counts = {
    version: "",
    headerBytes: `${BLOCK_BYTES * (signals.length + 1)}`,
    signalCount: `${signals.length}`,
  };
  const text = lay(FILE_FIELDS, [{ ...file, ...counts }]) + lay(SIGNAL_FIELDS, signals);
  return Uint8Array.from(variant.version + text.slice(variant.version.length), (letter) =>
    letter.charCodeAt(0),
  );
}
