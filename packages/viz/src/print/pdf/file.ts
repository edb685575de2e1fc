// The numbered objects of a PDF file, and the table of where they lie: ISO 32000-1, section 7.5.
import { concatBytes } from "@epochal/core-spec/plugin";

const encoder = new TextEncoder();

/** PDF has no exponents. */
export function numerals(...values: number[]): string {
  return values.map((value) => String(Number(value.toFixed(4)))).join(" ");
}

export function hex(code: number): string {
  return code.toString(16).padStart(4, "0");
}

/** Text as the digits of its UTF-16 code units. */
export function utf16(text: string): string {
  return Array.from({ length: text.length }, (_, i) => hex(text.charCodeAt(i))).join("");
}

async function deflated(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes.slice()]).stream().pipeThrough(new CompressionStream("deflate"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export class PdfFile {
  readonly #objects: { readonly text: string; readonly content?: Uint8Array }[] = [];

  /** The reference that an object will have, when `skipped` others are added first. */
  next(skipped = 0): string {
    return `${this.#objects.length + skipped + 1} 0 R`;
  }

  /** Adds a dictionary with these entries, and a stream if there is content. It gives the reference. */
  add(entries: string, content?: Uint8Array | string): string {
    this.#objects.push({
      text: entries,
      content: typeof content === "string" ? encoder.encode(content) : content,
    });
    return this.next(-1);
  }

  async toBytes(trailer: string): Promise<Uint8Array> {
    // The comment's bytes above 127 tell programs that the file is binary.
    const parts: Uint8Array[] = [encoder.encode("%PDF-1.4\n%µµ\n")];
    const offsets = [parts[0].length];
    for (const [i, { text, content }] of this.#objects.entries()) {
      const packed = content && (await deflated(content));
      const body = packed
        ? [`<<${text} /Filter /FlateDecode /Length ${packed.length}>>\nstream\n`, packed, "\nendstream"]
        : [`<<${text}>>`];
      const pieces = [`${i + 1} 0 obj\n`, ...body, "\nendobj\n"];
      parts.push(
        concatBytes(pieces.map((piece) => (typeof piece === "string" ? encoder.encode(piece) : piece))),
      );
      offsets.push(offsets[i] + parts[i + 1].length);
    }
    const rows = offsets.slice(0, -1).map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`);
    const table = `xref\n0 ${offsets.length}\n0000000000 65535 f \n${rows.join("")}`;
    const end = `trailer\n<</Size ${offsets.length} ${trailer}>>\nstartxref\n${offsets.at(-1)}\n%%EOF\n`;
    return concatBytes([...parts, encoder.encode(table + end)]);
  }
}
