// A page can read no fonts by itself: `loadFont` takes their files.

export async function bundledFont(): Promise<Uint8Array | undefined> {
  return undefined;
}

export async function installedFonts(): Promise<string[]> {
  return [];
}
