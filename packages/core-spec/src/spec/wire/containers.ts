// The parts of their constructors' fields that kinds of container share, from a valid header.
import type { Annotations } from "../annotations/annotations.js";
import type { DataSource } from "../arrays/source.js";
import type { BaselineInit, SegmentInit } from "../containers/segment.js";
import type { EdgeFree, TfrInit } from "../containers/tfr.js";
import type { TrialsInit } from "../events/trials.js";
import type * as Wire from "../generated/wire-types.js";
import { buildAnnotations } from "./annotations.js";
import { buildEvents } from "./events.js";
import { buildInfo } from "./info.js";
import { buildTable } from "./table.js";

export function trialsInit({ events, metadata, selection, drop_log: dropLog }: Wire.TrialsJson): TrialsInit {
  return { events: buildEvents(events), metadata: metadata && buildTable(metadata), selection, dropLog };
}

export function segmentInit({ info, tmin, baseline }: Wire.SegmentJson, data: DataSource): SegmentInit {
  return { info: buildInfo(info), data, tmin, baseline: baseline as BaselineInit | null };
}

export function tfrInit(header: Wire.TfrJson, data: DataSource): TfrInit {
  const { freqs, method, output, weights } = header;
  const edgeFree = header.edge_free as readonly EdgeFree<string>[] | null;
  return { ...segmentInit(header, data), freqs, method, output, weights, edgeFree };
}

export function annotationsIn(header: { annotations?: Wire.AnnotationsJson }): Annotations | undefined {
  return header.annotations && buildAnnotations(header.annotations);
}
