import {
  Annotations,
  annotationsFromJson,
  type ByteSource,
  type Info,
  type Input,
  isEpochalError,
  type TaskOptions,
  type TextOptions,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { findCompanion, quote, withInput } from "@epochal/core-spec/plugin";
import { checkMarkers } from "../checksums.js";
import { trustedExact } from "../text/exact-values.js";
import { findEntry, readSections, type Sections } from "../text/sections.js";
import { type Clock, decodeMarkers, encodeMarkers } from "./markers.js";

type Options = TextOptions & TaskOptions;

/** A marker file's annotations. With the `header` of their recording, those that cannot be read are left out. */
export function readMarkers(
  input: Input,
  clock: Clock,
  given: Options,
  header?: Sections,
): Promise<Annotations> {
  return withInput(input, given, async (source, options) => {
    const file = await readSections(source, "Marker", options);
    if (header) checkMarkers(header, file, options);
    const encodings = [false, true].map(
      (roundsCuts) => (annotations: Annotations) =>
        encodeMarkers(annotations, clock, { stem: "", remarks: [], roundsCuts }),
    );
    return (
      trustedExact(file, { ...options, decode: (json) => annotationsFromJson(json), encodings }) ??
      decodeMarkers(file, clock, { ...options, skipsBad: header !== undefined })
    );
  });
}

/** The markers beside a header. Whatever is wrong with their file gives a notice, and leaves the recording usable. */
export async function readOwnMarkers(
  source: ByteSource,
  { header, info }: { header: Sections; info: Info },
  options: Options,
): Promise<Annotations> {
  const name = findEntry(header, "Common Infos", "MarkerFile")?.value;
  try {
    const markers = await findCompanion(
      source,
      name,
      [/\.ahdr$/i.test(source.name) ? ".amrk" : ".vmrk"],
      options,
    );
    if (markers?.size) return await readMarkers(markers, info, options, header);
    if (name) {
      const problem = `The marker file ${quote(name)} is missing or empty, so the recording has no annotations.`;
      options.onNotice?.({
        code: "companion-missing",
        ...advised(problem, { goal: "read its markers", step: "put it beside the header" }),
        facts: { companion: name },
        place: { field: "MarkerFile" },
      });
    }
  } catch (error) {
    if (!isEpochalError(error) || error.code === "aborted") throw error;
    const problem = `The marker file cannot be used, so the recording has no annotations. ${error.problem}`;
    options.onNotice?.({
      code: "annotations-skipped",
      ...advised(problem, ...error.remedies),
      place: error.place,
    });
  }
  return new Annotations({ items: [], origTime: info.measDate });
}
