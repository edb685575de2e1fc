// The FIFF numbers behind channel types and units. FIF and MNE's HDF5 files both store these.

export const UNIT_CODES: ReadonlyMap<string, number> = new Map(
  Object.entries({
    "": -1,
    "1": 0,
    m: 1,
    kg: 2,
    s: 3,
    A: 4,
    K: 5,
    mol: 6,
    rad: 7,
    sr: 8,
    cd: 9,
    "mol/m³": 10,
    Hz: 101,
    N: 102,
    Pa: 103,
    J: 104,
    W: 105,
    C: 106,
    V: 107,
    F: 108,
    Ω: 109,
    S: 110,
    Wb: 111,
    T: 112,
    H: 113,
    "°C": 114,
    lm: 115,
    lx: 116,
    "V/m²": 117,
    "s²": 118,
    "T/m": 201,
    Am: 202,
    "Am/m²": 203,
    "Am/m³": 204,
    px: 210,
  }),
);
const UNIT_NAMES = new Map([...UNIT_CODES].map(([name, code]) => [code, name]));

/** Coordinate frames by their FIFF numbers. */
export const COORD_FRAME = Object.freeze({ unknown: 0, device: 1, head: 4, mri: 5 });
const { unknown, device, head } = COORD_FRAME;

/** For each type: the kind, and the usual coil, unit and coordinate frame. */
const TYPES = {
  mag: [1, 3024, "T", device],
  grad: [1, 3012, "T/m", device],
  ref_meg: [301, 3024, "T", device],
  eeg: [2, 1, "V", head],
  csd: [2, 6, "V/m²", head],
  seeg: [802, 1, "V", head],
  dbs: [803, 1, "V", head],
  ecog: [902, 1, "V", head],
  hbo: [1100, 300, "mol", head],
  hbr: [1100, 301, "mol", head],
  fnirs_cw_amplitude: [1100, 302, "V", head],
  fnirs_od: [1100, 303, "", head],
  fnirs_fd_ac_amplitude: [1100, 304, "V", head],
  fnirs_fd_phase: [1100, 305, "rad", head],
  fnirs_td_gated_amplitude: [1100, 306, "1", head],
  fnirs_td_moments_intensity: [1100, 307, "1", head],
  fnirs_td_moments_mean: [1100, 308, "s", head],
  fnirs_td_moments_variance: [1100, 309, "s²", head],
  stim: [3, 0, "V", unknown],
  bio: [102, 0, "V", unknown],
  eog: [202, 0, "V", unknown],
  emg: [302, 0, "V", unknown],
  ecg: [402, 0, "V", unknown],
  misc: [502, 0, "", unknown],
  resp: [602, 0, "V", unknown],
  chpi: [700, 0, "", unknown],
  syst: [900, 0, "", unknown],
  ias: [910, 0, "", unknown],
  exci: [920, 0, "", unknown],
  dipole: [1000, 0, "", unknown],
  gof: [1001, 0, "", unknown],
  temperature: [1200, 0, "°C", unknown],
  gsr: [1300, 0, "S", unknown],
  eyegaze: [1400, 400, "px", unknown],
  pupil: [1400, 401, "", unknown],
} as const;

/** MNE's names for the types of channel. @useDeclaredType */
export type ChannelType = keyof typeof TYPES;

/** Every type of channel. */
export const CHANNEL_TYPES = Object.freeze(Object.keys(TYPES)) as readonly ChannelType[];

const ofKinds = (...kinds: number[]): ChannelType[] =>
  CHANNEL_TYPES.filter((type) => kinds.includes(TYPES[type][0]));

const TYPES_OF_KIND = new Map(
  CHANNEL_TYPES.map((type) => [TYPES[type][0] as number, ofKinds(TYPES[type][0])]),
);

/** Names that stand for several types when picking. `data` is what measures the brain. */
export const TYPE_GROUPS: ReadonlyMap<string, readonly ChannelType[]> = new Map([
  ["all", CHANNEL_TYPES],
  ["data", ofKinds(1, 2, 802, 803, 902, 1100)],
  ["meg", ofKinds(1)],
  ["fnirs", ofKinds(1100)],
  ["eyetrack", ofKinds(1400)],
  ...CHANNEL_TYPES.map((type): [string, ChannelType[]] => [type, [type]]),
]);

export function defaultsOfType(type: ChannelType): {
  kind: number;
  coilType: number;
  unit: string;
  coordFrame: number;
} {
  const [kind, coilType, unit, coordFrame] = TYPES[type];
  return { kind, coilType, unit, coordFrame };
}

/** The type that FIFF codes stand for. A kind that is not known is `misc`. */
export function typeOfCodes(
  kind: number,
  coilType: number | undefined,
  unitCode: number | undefined,
): ChannelType {
  if (kind === TYPES.grad[0]) return unitCode === UNIT_CODES.get("T/m") ? "grad" : "mag";
  // Six quaternion terms, and three measures of the fit.
  if (kind >= 700 && kind <= 709) return "chpi";
  const candidates = TYPES_OF_KIND.get(kind) ?? [];
  return candidates.find((type) => TYPES[type][1] === coilType) ?? candidates[0] ?? "misc";
}

/** A unit without a FIFF number, such as `%`, gets that of no unit. */
export function codeOfUnit(unit: string): number {
  return UNIT_CODES.get(unit) ?? -1;
}

export function unitOfCode(code: number): string {
  return UNIT_NAMES.get(code) ?? "";
}
