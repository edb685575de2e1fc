/** The text of generated files, by path from the workspace root. */
export type GeneratedFiles = Record<string, string>;

/** What each module in generators/ exports as `generate`. */
export type Generator = () => GeneratedFiles | Promise<GeneratedFiles>;

/** The first line of a generated source file. */
export function banner(source: string): string {
  return `// Generated from ${source} by "npm run generate". Do not edit.\n`;
}
