const UNESCAPED = /^[\w./:-]*$/;

/** Text with each match of a global `pattern` as the `%XX` of its UTF-8 bytes, as in a URL. */
export function percentEncode(text: string, pattern: RegExp): string {
  const hex = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;
  return text.replace(pattern, (match) => Array.from(new TextEncoder().encode(match), hex).join(""));
}

/** The inverse of `percentEncode`. A `%` that starts no valid escape stays as it is. */
export function percentDecode(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(?:%[0-9A-F]{2})+/g, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Fields as a URL's query, which has no comma, quote, space or `#`, and so fits in a cell of any table. */
export function encodeFields(fields: readonly (readonly [string, string])[]): string {
  if (fields.every(([key, value]) => UNESCAPED.test(key) && UNESCAPED.test(value)))
    return fields.map(([key, value]) => `${key}=${value}`).join("&");
  const query = new URLSearchParams(fields.map(([key, value]) => [key, value]));
  return query.toString().replaceAll("%2F", "/").replaceAll("%3A", ":");
}
