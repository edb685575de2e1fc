// Generated from packages/core-spec/proto/annotations.proto by "npm run generate". Do not edit.
/** Decoding gives the two halves, where protobufjs has found its Long type. */
export type Int64 = number | { readonly low: number; readonly high: number; readonly unsigned: boolean };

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
  numeratorSteps: Int64[];
  denominators: Int64[];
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
      decode(bytes: Uint8Array): AnnotationsMessage;
    };
  };
};
