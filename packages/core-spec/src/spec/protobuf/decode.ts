import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import { describeBytes } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import type { AnnotationInit } from "../annotations/annotation.js";
import { Annotations } from "../annotations/annotations.js";
import { toMembers } from "../annotations/members.js";
import { ANNOTATION_FIELDS, ANNOTATIONS_FIELDS } from "../generated/fields.js";
import { type AnnotationsMessage, epochal } from "../generated/messages.js";
import type { AnnotationsJson } from "../generated/wire-types.js";
import { validateAnnotations } from "../validation/annotations.js";
import { throwFirstError } from "../validation/issues.js";
import { annotationsFromJson, buildHeader } from "../wire/annotations.js";
import { extrasReader } from "./extras.js";
import { numberReader } from "./number-reader.js";
import { checkLength, TextReader } from "./texts.js";
import { decodeTimes } from "./times.js";

interface Parts {
  /** The document without its items. */
  readonly header: AnnotationsJson;
  readonly count: number;
  /** Whether every row is valid by the way that it is stored, its duration's sign and its id aside. */
  readonly isPlain: boolean;
  /** Starts at the first row, and returns a function that gives the rows in turn. */
  rows(): (row: number) => AnnotationInit;
}

export function refuseOversized(bytes: Uint8Array): void {
  if (bytes.length <= LIMITS.documentBytes) return;
  throw new EpochalError(
    "limit-exceeded",
    `A document may hold ${describeBytes(LIMITS.documentBytes)} at most.`,
  );
}

function parseMessage(bytes: Uint8Array): AnnotationsMessage {
  if (!ArrayBuffer.isView(bytes)) throw badArgument("Annotations are decoded from a Uint8Array.");
  if (bytes.length === 0) throw new EpochalError("empty-file", "There are no bytes to decode.");
  refuseOversized(bytes);
  let message: AnnotationsMessage | undefined;
  try {
    message = epochal.v1.Annotations.decode(numberReader(bytes));
  } catch (cause) {
    if (startsAsAnnotations(bytes)) {
      throw new EpochalError("corrupt-file", "The annotations are damaged or cut short.", { cause });
    }
  }
  if (message?.type === "annotations") return message;
  throw new EpochalError("wrong-format", "These are not annotations in Epochal's protobuf encoding.");
}

/** Whether the bytes start with field 1, of 11 bytes, that holds the word. */
export function startsAsAnnotations(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 13)) === "\x0a\x0bannotations";
}

function readParts(bytes: Uint8Array): Parts {
  const message = parseMessage(bytes);
  const { spec, count, description, chNameCounts, chNames, hed, id, locked, itemUnknownFields } = message;
  // Another major version may lay its columns out in another way.
  const bare = { spec, type: "annotations", items: [] } as const;
  throwFirstError(validateAnnotations(bare).filter(({ code }) => code === "unsupported-version"));
  if (count === null) {
    throw new EpochalError("truncated-file", "The annotations end before their last field.", {
      byte: bytes.length,
    });
  }
  if (count > LIMITS.annotations) {
    throw new EpochalError(
      "limit-exceeded",
      `${count} annotations are over the limit of ${LIMITS.annotations}.`,
    );
  }
  const optional = { ch_name_counts: chNameCounts, hed, id, locked, item_unknown_fields: itemUnknownFields };
  for (const [field, column] of Object.entries(optional)) checkLength(field, column, count, 0);
  checkLength("description", description, count);
  checkLength(
    "ch_names",
    chNames,
    chNameCounts.reduce((sum, length) => sum + length, 0),
  );
  const texts = new TextReader(message);
  const onsets = decodeTimes(message.onset, count, "onset");
  const durations = decodeTimes(message.duration, count, "duration");
  const names = chNames.map((index) => texts.at(index, "ch_names"));
  const textAt = (column: readonly number[], row: number, field: string): string | undefined =>
    column.length > 0 && column[row] > 0 ? texts.at(column[row], field) : undefined;
  return {
    count,
    header: {
      ...bare,
      orig_time: message.origTime,
      offset: message.offset,
      hed_version: message.hedVersion === null ? null : texts.at(message.hedVersion, "hed_version"),
      hed_definitions: message.hedDefinitions.map((index) => texts.at(index, "hed_definitions")),
      ...texts.fields(message.unknownFields, "unknown_fields", ANNOTATIONS_FIELDS),
    },
    isPlain: [message.onset?.spelt, message.duration?.spelt, message.onset?.unknown, itemUnknownFields].every(
      (column) => !column?.length,
    ),
    rows() {
      const nextExtras = extrasReader(message.extras, count, texts);
      let named = 0;
      return (row) => {
        const first = named;
        if (names.length > 0) named += chNameCounts[row];
        return {
          onset: onsets[row] as AnnotationInit["onset"],
          duration: durations[row],
          description: texts.at(description[row], "description"),
          chNames: named > first ? names.slice(first, named) : undefined,
          extras: nextExtras(),
          hed: textAt(hed, row, "hed"),
          id: textAt(id, row, "id") || undefined,
          locked: (locked.length > 0 && locked[row]) || undefined,
          unknownFields:
            itemUnknownFields.length > 0
              ? texts.fields(itemUnknownFields[row], "item_unknown_fields", ANNOTATION_FIELDS)
              : undefined,
        };
      };
    },
  };
}

function toDocument({ header, count, rows }: Parts): unknown {
  const rowAt = rows();
  const items = Array.from({ length: count }, (_, row) => {
    const { onset, duration, chNames, unknownFields, ...rest } = rowAt(row);
    const times = { onset: onset?.toString() ?? null, duration: duration?.toString() ?? null };
    return { ...times, ch_names: chNames, ...rest, ...unknownFields };
  });
  return { ...header, items };
}

/** The JSON form of a message, not yet validated. Bytes that are no such message throw. */
export function decodeDocument(bytes: Uint8Array): unknown {
  return toDocument(readParts(bytes));
}

/** Annotations from the bytes of an `epochal.v1.Annotations` message. Errors are those of the JSON form. */
export function decodeAnnotations(bytes: Uint8Array): Annotations {
  const parts = readParts(bytes);
  throwFirstError(validateAnnotations(parts.header));
  if (parts.isPlain) {
    try {
      return new Annotations({ ...buildHeader(parts.header), items: toMembers(parts.count, parts.rows()) });
    } catch {
      // The slower way meets the same fault, and names it with a JSON Pointer.
    }
  }
  return annotationsFromJson(toDocument(parts));
}
