import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

function bundledPath(): string {
  return createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
}

export function bundledFont(): Promise<Uint8Array | undefined> {
  return readFile(bundledPath());
}

/** The font files in the usual folders of Linux, macOS and Windows, after those that come with DejaVu Sans. */
export async function installedFonts(): Promise<string[]> {
  const { WINDIR, LOCALAPPDATA, XDG_DATA_HOME = join(homedir(), ".local/share") } = process.env;
  const folders = [
    dirname(bundledPath()),
    ...[
      join(XDG_DATA_HOME, "fonts"),
      join(homedir(), ".fonts"),
      "/usr/local/share/fonts",
      "/usr/share/fonts",
    ],
    ...[join(homedir(), "Library/Fonts"), "/Library/Fonts", "/System/Library/Fonts"],
    ...(WINDIR ? [join(WINDIR, "Fonts")] : []),
    ...(LOCALAPPDATA ? [join(LOCALAPPDATA, "Microsoft/Windows/Fonts")] : []),
  ];
  const lists = await Promise.all(
    folders.map(async (folder) => {
      const names = await readdir(folder, { recursive: true }).catch((): string[] => []);
      return names.sort().map((name) => join(folder, name));
    }),
  );
  return lists.flat().filter((path) => /\.(ttf|otf|ttc)$/i.test(path));
}
