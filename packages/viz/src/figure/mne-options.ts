// MNE's options that several figures lack, and that would change what is drawn.

export const MNE_STYLE = { note: "Lines, marks and colours have one style here. The SVG can be edited." };

export const MNE_PROJ = { same: [false], note: "A figure applies no projections: call applyProj first." };

export const MNE_NOISE_COV = { note: "Data are not whitened." };

export const MNE_TIME_UNIT = { same: ["s"], note: "Times are in seconds." };

export const MNE_CH_TYPE = { use: "picks" } as const;

export const MNE_COLORS = {
  vmin: { use: "vlim", note: "It takes [low, high], and null for an open end." },
  vmax: { use: "vlim", note: "It takes [low, high], and null for an open end." },
  cnorm: { use: "vlim", note: "Colours run evenly between its two limits." },
} as const;

const SPLINE = { note: "The surface is a thin-plate spline through the sensors." };

export const MNE_MAP = {
  ...MNE_COLORS,
  chType: MNE_CH_TYPE,
  maskLabelParams: { use: "showNames", note: "All names have one style." },
  imageInterp: SPLINE,
  border: SPLINE,
  size: { use: "width", note: "It is in CSS pixels." },
} as const;
