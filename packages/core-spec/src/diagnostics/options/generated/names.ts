// Generated from the packages' declared options by "npm run generate". Do not edit.
export const OPTION_NAMES: readonly string[] = [
  "firWindow",
  "freqs",
  "hFreq",
  "hTransBandwidth",
  "lFreq",
  "lTransBandwidth",
  "notchWidths",
  "pad",
  "picks",
  "skipByAnnotation",
  "threads",
  "transBandwidth",
];
