// Generated from packages/core-spec/proto/annotations.proto by "npm run generate". Do not edit.
import type { Reader } from "protobufjs/minimal.js";

export interface AnnotationsMessage {
  type: string;
  spec: string;
  origTime: string | null;
  offset: string | null;
  texts: string[];
  escapedTexts: number[];
  hedVersion: number | null;
  hedDefinitions: number[];
  unknownFields: number;
  onset: TimesMessage | null;
  duration: TimesMessage | null;
  description: number[];
  chNameCounts: number[];
  chNames: number[];
  extras: ExtrasMessage | null;
  hed: number[];
  id: number[];
  locked: boolean[];
  itemUnknownFields: number[];
  count: number | null;
}

export interface TimesMessage {
  numeratorSteps: number[];
  denominators: number[];
  speltRows: number[];
  spelt: string[];
  unknown: boolean[];
}

export interface ExtrasMessage {
  counts: number[];
  names: number[];
  kinds: number[];
  integers: number[];
  numbers: number[];
  strings: number[];
}

export const epochal: {
  v1: {
    Annotations: {
      encode(message: AnnotationsMessage): { finish(): Uint8Array };
      /** The reader must give 64-bit integers as numbers. */
      decode(reader: Reader): AnnotationsMessage;
    };
  };
};
