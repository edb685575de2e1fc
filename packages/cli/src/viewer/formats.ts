import { type FormatPlugin, jsonFormat } from "@epochal/core-spec";
import { protobufFormat } from "@epochal/core-spec/protobuf";
import { bidsGazeFormat, eyelinkFormat } from "@epochal/eyetracking";
import { brainVisionFormat } from "@epochal/io-brainvision";
import { edfFormat } from "@epochal/io-edf";
import { fifFormat } from "@epochal/io-fif";
import { bidsEventsFormat, csvFormat, txtFormat } from "@epochal/io-text";

/** The formats in the page: those of recordings, and then those of annotations alone. */
export const PAGE_FORMATS: readonly FormatPlugin[] = [
  fifFormat,
  edfFormat,
  brainVisionFormat,
  eyelinkFormat,
  bidsGazeFormat,
  bidsEventsFormat,
  jsonFormat,
  protobufFormat,
  csvFormat,
  txtFormat,
];
