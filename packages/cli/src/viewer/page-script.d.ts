/** page-entry.ts with all that it imports, as one ES module. The build makes it: see scripts/page-script.ts. */
export declare const SCRIPT: string;
