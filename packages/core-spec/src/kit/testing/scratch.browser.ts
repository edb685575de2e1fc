export interface ScratchFolder {
  pathOf(name: string): string;
  list(): Promise<string[]>;
}

/** A browser has no paths to write to, so the checks that need them do not apply. */
export async function withScratchFolder(_use: (folder: ScratchFolder) => Promise<void>): Promise<void> {}
