// What the server tells the page about a recording. Addresses count from the page's.
import type { AnnotationsJson, Notice, RawJson } from "@epochal/core-spec";

/** The manifest's address. */
export const MANIFEST = "recording.json";

export interface ListedFile {
  readonly name: string;
  readonly size: number;
  /** Its address, which answers range requests. */
  readonly href: string;
}

/** A recording that the page reads from its files. */
export interface FilesManifest {
  readonly type: "files";
  /** The recording's own folder and those above it, each with only the files that reading it opened. */
  readonly folders: readonly { readonly name: string; readonly files: readonly ListedFile[] }[];
  /** Whether to read the tables of a BIDS recording. */
  readonly bids: boolean;
  /** In place of the recording's. */
  readonly annotations?: AnnotationsJson;
}

/** A recording that the server has open. `samples/START-STOP` gives all channels, row by row, as float64. */
export interface SamplesManifest {
  readonly type: "samples";
  readonly name: string;
  readonly header: RawJson;
  readonly complex: boolean;
  /** Those of opening it. */
  readonly notices: readonly Notice[];
}

export type Manifest = FilesManifest | SamplesManifest;
