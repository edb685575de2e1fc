import { type FormatPlugin, jsonFormat } from "@epochal/core-spec";
import { protobufFormat } from "@epochal/core-spec/protobuf";
import { bidsGazeFormat, eyelinkFormat, trackerTableFormat } from "@epochal/eyetracking";
import { brainVisionFormat } from "@epochal/io-brainvision";
import { edfFormat } from "@epochal/io-edf";
import { lightEeglabFormat } from "@epochal/io-eeglab";
import { fifFormat } from "@epochal/io-fif";
import { bidsEventsFormat, csvFormat, eveFormat, txtFormat } from "@epochal/io-text";
import { xdfFormat } from "@epochal/io-xdf";

/**
 * The built-in formats that need no large library, for a page that must stay small: all but HDF5, and
 * EEGLAB without MATLAB's version 7.3. Those whose
 * first bytes are unmistakable come first.
 */
export const LIGHT_FORMATS: readonly FormatPlugin[] = Object.freeze([
  fifFormat,
  edfFormat,
  brainVisionFormat,
  lightEeglabFormat,
  xdfFormat,
  eyelinkFormat,
  jsonFormat,
  protobufFormat,
  bidsEventsFormat,
  csvFormat,
  txtFormat,
  eveFormat,
  trackerTableFormat,
  bidsGazeFormat,
]);
