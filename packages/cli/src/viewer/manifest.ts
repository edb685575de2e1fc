// What the server tells the page about a recording. Addresses count from the page's.
import type {
  AnnotationsJson,
  DecisionsJson,
  EpochsJson,
  IcaJson,
  Notice,
  RawJson,
} from "@epochal/core-spec";

/** The manifest's address. */
export const MANIFEST = "recording.json";

/** The address of the decisions. GET gives a `SavedDecisions` with an ETag, and PUT takes a document with If-Match. */
export const DECISIONS = "decisions.json";

export interface SavedDecisions {
  readonly decisions: DecisionsJson;
  /** Those of fitting them to the recording. */
  readonly notices: readonly Notice[];
}

/** What is reviewed beside the recording. */
export interface ReviewManifest {
  /** The name of the file that the server keeps the decisions in, if it does. */
  readonly saves?: string;
  /** `file` counts from the folder of the decisions. */
  readonly ica?: { readonly value: IcaJson; readonly file: string };
  /** The epochs to cut the recording into. */
  readonly epochs?: EpochsJson;
}

export interface ListedFile {
  readonly name: string;
  readonly size: number;
  /** Its address, which answers range requests. */
  readonly href: string;
}

/** A recording that the page reads from its files. */
export interface FilesManifest extends ReviewManifest {
  readonly type: "files";
  /** The recording's own folder and those above it, each with only the files that reading it opened. */
  readonly folders: readonly { readonly name: string; readonly files: readonly ListedFile[] }[];
  /** Whether to read the tables of a BIDS recording. */
  readonly bids: boolean;
  /** In place of the recording's. */
  readonly annotations?: AnnotationsJson;
}

/**
 * A recording that the server has open. `samples/START-STOP` gives all channels, row by row, as float64. Of epochs, it
 * gives those from START to STOP, each whole.
 */
export interface SamplesManifest extends ReviewManifest {
  readonly type: "samples";
  readonly name: string;
  readonly header: RawJson | EpochsJson;
  readonly complex: boolean;
  /** Those of opening it. */
  readonly notices: readonly Notice[];
}

export type Manifest = FilesManifest | SamplesManifest;
