import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quote } from "../../diagnostics/phrases.js";
import { type ByteSource, baseName } from "./byte-source.js";

const FIND_COMPANION: Declared<NoticeOptions> = { of: "findCompanion", keys: {}, servesPlugins: true };

/** A file's name without its folder and its extension. */
export function stemOf(name: string): string {
  return baseName(name).replace(/\.[^.]*$/, "");
}

/**
 * A file beside `source`: the one that it names, whatever folder that name has, else the one with its own
 * base name and one of `extensions`, as after the files were renamed. Letter case does not matter.
 */
export async function findCompanion(
  source: ByteSource,
  stated: string | undefined,
  extensions: readonly string[],
  options: NoticeOptions,
): Promise<ByteSource | null> {
  const { onNotice } = takeOptions(options, FIND_COMPANION);
  const { folder } = source;
  if (!folder) return null;
  const stem = stemOf(source.name);
  // In BrainVision's headers, `$b` stands for their own base name.
  const named = stated && baseName(stated).replaceAll("$b", () => stem);
  const ownExtension = named?.match(/\.[^.]*$/) ?? [];
  const candidates = new Set([
    ...(named ? [named] : []),
    ...[...ownExtension, ...extensions].map((extension) => stem + extension),
  ]);
  for (const candidate of candidates) {
    const otherCase = async (): Promise<string> =>
      (await folder.list()).find((name) => name.toLowerCase() === candidate.toLowerCase()) ?? "";
    const found = (await folder.open(candidate)) ?? (await folder.open(await otherCase()));
    if (!found) continue;
    if (named && candidate !== named) {
      const message = `${quote(named)} is not there, so ${quote(baseName(found.name))} was read in its place.`;
      onNotice({
        code: "companion-renamed",
        message,
        facts: { stated: named, used: baseName(found.name) },
        place: { file: source.name },
      });
    }
    return found;
  }
  return null;
}
