/** The text of generated files, by path from the workspace root. */
export type GeneratedFiles = Record<string, string>;

export interface GeneratorOptions {
  /** Whether the files will only be compared with those that are there. */
  readonly isCheck: boolean;
}

/** What each module in generators/ exports as `generate`. */
export type Generator = (options: GeneratorOptions) => GeneratedFiles | Promise<GeneratedFiles>;

/** The first line of a generated source file. */
export function banner(source: string): string {
  return `// Generated from ${source} by "npm run generate". Do not edit.\n`;
}
