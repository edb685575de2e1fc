// Text that is not valid UTF-8: a file in Windows-1252, or one in UTF-8 that an older program has added to.

/** Windows-1252's characters for the bytes 0x80 to 0x9f. Some versions of Node decode them as controls. */
const UPPER = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const [LF, CR] = [10, 13];
/** How UTF-8 starts most Western accents and signs. As Windows-1252 they are Â, Ã and â, before a sign. */
const SURE_LEADS = [0xc2, 0xc3, 0xe2];

export function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("latin1")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => UPPER[control.charCodeAt(0) - 0x80]);
}

/** The length of the UTF-8 sequence that starts at a byte above ASCII, or 0 where none does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const [lead, second] = [bytes[at], bytes[at + 1]];
  const length = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return 0;
  // These would be overlong forms, surrogates, or past U+10FFFF.
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return second >= least && second <= most ? length : 0;
}

/** The starts and ends of the UTF-8 sequences in a line, or none where they look like chance, as in „Fuß“. */
function sequencesIn(bytes: Uint8Array, start: number, end: number): [number, number][] {
  const found: [number, number][] = [];
  let strays = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x80) continue;
    const length = sequenceLength(bytes, at);
    if (length === 0) strays++;
    else found.push([at, at + length]);
    at += Math.max(0, length - 1);
  }
  return found.length > strays || found.every(([at]) => SURE_LEADS.includes(bytes[at])) ? found : [];
}

/** Windows-1252, in which each line keeps what it has of UTF-8. `isMixed` says that some line had. */
export function decodeByLine(bytes: Uint8Array): { text: string; isMixed: boolean } {
  const utf8 = new TextDecoder();
  // Windows-1252 has one character for each byte, so the bytes' offsets hold in this text.
  const legacy = decodeWindows1252(bytes);
  let [text, done] = ["", 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const start = at;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    for (const [from, to] of sequencesIn(bytes, start, at)) {
      text += legacy.slice(done, from) + utf8.decode(bytes.subarray(from, to));
      done = to;
    }
  }
  return { text: text + legacy.slice(done), isMixed: done > 0 };
}
