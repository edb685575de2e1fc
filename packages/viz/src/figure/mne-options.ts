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

export const MNE_LAYOUT = { note: "Places come from the channels' positions, which setMontage gives." };

export const MNE_TFR_IMAGE = {
  ...MNE_COLORS,
  maskCmap: { use: "maskAlpha", note: "What lies outside the mask is paler, in the same colours." },
} as const;
