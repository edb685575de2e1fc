import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { counted } from "../../diagnostics/phrases.js";
import type { Place } from "../../diagnostics/place.js";

/**
 * How many whole frames, of one sample of every channel each, there are in so many bytes. Bytes that are left over
 * give a `truncated-file` notice, and no frame at all is that error.
 */
export function wholeFrames(bytes: number, frameBytes: number, place: Place, options: NoticeOptions): number {
  const { onNotice } = takeOptions(options, { of: "wholeFrames", keys: {}, servesPlugins: true });
  const [frames, rest] = [Math.floor(bytes / frameBytes), bytes % frameBytes];
  if (frames === 0) throw new EpochalError("truncated-file", "The data file holds no whole sample.", place);
  if (rest > 0) {
    const message = `Left out ${counted(rest, "byte")} after the last whole sample. The file is cut short, or its header has the wrong number of channels.`;
    onNotice({ code: "truncated-file", message, place });
  }
  return frames;
}
