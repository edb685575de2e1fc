import {
  type Annotations,
  expectValue,
  type NoticeOptions,
  type Raw,
  spanToSamples,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { matchTags } from "@epochal/core-spec/plugin";

export interface CropByAnnotationsOptions extends NoticeOptions {
  /** Annotations, or tags that choose among the recording's own. The default is all of its own. */
  readonly annotations?: Annotations | string | readonly string[];
  /** The default, true, adds the sample at a span's end, as `crop` does. False gives just the samples that it covers. */
  readonly includeTmax?: boolean;
}

const CROP_BY_ANNOTATIONS: Declared<CropByAnnotationsOptions> = {
  of: "cropByAnnotations",
  keys: { annotations: true, includeTmax: true },
};

/** A recording for each annotation, cropped to its span. An instant gives its one sample. Nothing is read. */
export function cropByAnnotations(raw: Raw, options: CropByAnnotationsOptions = {}): Raw[] {
  options = takeOptions(options, CROP_BY_ANNOTATIONS);
  const { annotations: own, sfreq, nTimes } = expectValue(raw, "raw");
  const { annotations = own, includeTmax = true, onNotice } = options;
  let spans: Annotations;
  if (typeof annotations === "object" && "items" in annotations) {
    spans = raw.setAnnotations(annotations, { onNotice, onMissing: "keep" }).annotations;
  } else {
    const chosen = new Set(matchTags(own.count().keys(), annotations));
    spans = own.filter(({ description }) => chosen.has(description));
  }
  return spans.items.map((item) => {
    const { start, stop } = spanToSamples(item, sfreq);
    const first = Math.min(start, nTimes - 1);
    return raw.crop({
      tmin: raw.timeAt(first),
      tmax: raw.timeAt(Math.max(first, includeTmax ? stop : stop - 1)),
      // A span that runs to the end has no sample after it, and loses nothing by that.
      onNotice() {},
    });
  });
}
