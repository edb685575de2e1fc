// Generated from packages/signal/assembly by "npm run generate". Do not edit.

/** Where a record of this class lies in the kernel's memory. */
export type Address<Name> = number & { readonly of: Name };

/** The fields of each record. */
export interface Records {
  Bank: {
    filtering: Address<"Filtering"> | 0;
    filters: number | boolean;
    filtersPerBand: number | boolean;
    output: "complex" | "power" | "phase" | "phasors";
    prepared: number | boolean;
    preparedBytes: number | boolean;
    sums: number | boolean;
  };
  Clustering: {
    marks: number | boolean;
    cells: number | boolean;
    plane: number | boolean;
    steps: number | boolean;
    nodes: number | boolean;
    levels: number | boolean;
    ladder: number | boolean;
    credits: number | boolean;
    extents: number | boolean;
    buckets: number | boolean;
  };
  Interpolation: {
    plan: Address<"Plan"> | 0;
    shifts: number | boolean;
    work: number | boolean;
    places: number | boolean;
    count: number | boolean;
  };
  Plan: {
    length: number | boolean;
    stages: Address<"Stage"> | 0;
    positions: number | boolean;
    chirp: number | boolean;
    chirpResponse: number | boolean;
  };
  RealPlan: {
    length: number | boolean;
    complex: Address<"Plan"> | 0;
    bins: number | boolean;
    twiddles: number | boolean;
  };
  Filter: {
    table: number | boolean;
    complex: number | boolean;
    offsets: number | boolean;
    terms: number | boolean;
    firstSample: number | boolean;
  };
  Filtering: {
    length: number | boolean;
    count: number | boolean;
    fold: number | boolean;
    stride: number | boolean;
    direct: number | boolean;
    forward: Address<"RealPlan"> | 0;
    inverse: Address<"Plan"> | 0;
    work: number | boolean;
    spectrum: number | boolean;
    places: number | boolean;
  };
  NarrowBand: {
    filters: number | boolean;
    coarse: Address<"Plan"> | 0;
    lags: number | boolean;
  };
  NarrowBank: {
    narrow: Address<"NarrowFiltering"> | 0;
    bands: number | boolean;
    filtersPerBand: number | boolean;
    output: "complex" | "power" | "phase" | "phasors";
    prepared: number | boolean;
    preparedBytes: number | boolean;
    sums: number | boolean;
    sumBytes: number | boolean;
    interpolation: Address<"Interpolation"> | 0;
    rounding: number | boolean;
  };
  NarrowFilter: {
    table: number | boolean;
    complex: number | boolean;
    firstBin: number | boolean;
    terms: number | boolean;
    firstPoint: number | boolean;
    weights: number | boolean;
  };
  NarrowFiltering: {
    filtering: Address<"Filtering"> | 0;
    blocks: number | boolean;
    firstBin: number | boolean;
    bins: number | boolean;
  };
  Periodograms: {
    plan: Address<"RealPlan"> | 0;
    length: number | boolean;
    hop: number | boolean;
    windows: number | boolean;
    removeMean: number | boolean;
    places: number | boolean;
    bins: number | boolean;
    output: "complex" | "power" | "sum";
    samples: number | boolean;
    work: number | boolean;
    spectrum: number | boolean;
    power: number | boolean;
  };
  Relabelling: {
    score: "correlation" | "welch" | "share";
    twoTailed: number | boolean;
    observations: number | boolean;
    groups: number | boolean;
    tiles: number | boolean;
    data: number | boolean;
    cells: number | boolean;
    constants: number | boolean;
    subsets: number | boolean;
    choices: number | boolean;
    rows: number | boolean;
    hits: number | boolean;
    hitBytes: number | boolean;
    ends: number | boolean;
    clustering: Address<"Clustering"> | 0;
  };
  Resampling: {
    forward: Address<"RealPlan"> | 0;
    inverse: Address<"RealPlan"> | 0;
    first: number | boolean;
    count: number | boolean;
    work: number | boolean;
    spectrum: number | boolean;
  };
  Combination: {
    target: number | boolean;
    constant: number | boolean;
    terms: number | boolean;
    rows: number | boolean;
    weights: number | boolean;
    next: Address<"Combination"> | 0;
  };
  RowPart: {
    start: number | boolean;
    stop: number | boolean;
  };
  Transform: {
    plan: Address<"Plan"> | 0;
    inverse: number | boolean;
    scale: number | boolean;
    work: number | boolean;
    sorted: number | boolean;
  };
  Convolution: {
    stages: Address<"Stage"> | 0;
    response: number | boolean;
    skipped: number | boolean;
    work: number | boolean;
  };
  Stage: {
    radix: number | boolean;
    span: number | boolean;
    twiddles: number | boolean;
    roots: number | boolean;
    next: Address<"Stage"> | 0;
  };
  Unmixing: {
    width: number | boolean;
    offsets: number | boolean;
    sources: number | boolean;
    scores: number | boolean;
    constants: number | boolean;
  };
  Weighing: {
    taps: number | boolean;
    period: number | boolean;
  };
}

/** The record that each entry point takes. */
export interface Entries {
  applyBank: "Bank";
  sumBank: "Bank";
  applyNarrowBank: "NarrowBank";
  sumNarrowBank: "NarrowBank";
  periodograms: "Periodograms";
  relabel: "Relabelling";
  resampleSegments: "Resampling";
  combineRows: "Combination";
  centreRows: "RowPart";
  spanRows: "RowPart";
  transformSegments: "Transform";
  convolveSegments: "Convolution";
  mixSamples: "Unmixing";
  sumProducts: "Unmixing";
  sumScores: "Unmixing";
  weighRuns: "Weighing";
}

/** The fields in the order of memory, 4 bytes each. One that holds an enum comes with its members, counted from 0. */
export const LAYOUTS: Record<keyof Records, [field: string, members?: string[]][]> = {
  Bank: [["filtering"],["filters"],["filtersPerBand"],["output",["complex","power","phase","phasors"]],["prepared"],["preparedBytes"],["sums"]],
  Clustering: [["marks"],["cells"],["plane"],["steps"],["nodes"],["levels"],["ladder"],["credits"],["extents"],["buckets"]],
  Interpolation: [["plan"],["shifts"],["work"],["places"],["count"]],
  Plan: [["length"],["stages"],["positions"],["chirp"],["chirpResponse"]],
  RealPlan: [["length"],["complex"],["bins"],["twiddles"]],
  Filter: [["table"],["complex"],["offsets"],["terms"],["firstSample"]],
  Filtering: [["length"],["count"],["fold"],["stride"],["direct"],["forward"],["inverse"],["work"],["spectrum"],["places"]],
  NarrowBand: [["filters"],["coarse"],["lags"]],
  NarrowBank: [["narrow"],["bands"],["filtersPerBand"],["output",["complex","power","phase","phasors"]],["prepared"],["preparedBytes"],["sums"],["sumBytes"],["interpolation"],["rounding"]],
  NarrowFilter: [["table"],["complex"],["firstBin"],["terms"],["firstPoint"],["weights"]],
  NarrowFiltering: [["filtering"],["blocks"],["firstBin"],["bins"]],
  Periodograms: [["plan"],["length"],["hop"],["windows"],["removeMean"],["places"],["bins"],["output",["complex","power","sum"]],["samples"],["work"],["spectrum"],["power"]],
  Relabelling: [["score",["correlation","welch","share"]],["twoTailed"],["observations"],["groups"],["tiles"],["data"],["cells"],["constants"],["subsets"],["choices"],["rows"],["hits"],["hitBytes"],["ends"],["clustering"]],
  Resampling: [["forward"],["inverse"],["first"],["count"],["work"],["spectrum"]],
  Combination: [["target"],["constant"],["terms"],["rows"],["weights"],["next"]],
  RowPart: [["start"],["stop"]],
  Transform: [["plan"],["inverse"],["scale"],["work"],["sorted"]],
  Convolution: [["stages"],["response"],["skipped"],["work"]],
  Stage: [["radix"],["span"],["twiddles"],["roots"],["next"]],
  Unmixing: [["width"],["offsets"],["sources"],["scores"],["constants"]],
  Weighing: [["taps"],["period"]],
};
