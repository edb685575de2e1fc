// What `plot` reads and computes for each kind of figure.

import {
  CONTAINER_TYPES,
  isValue,
  KIND_NAMES,
  Raw,
  SERIES_TYPES,
  TFR_TYPES,
  type ValueOf,
  type ValueType,
} from "@epochal/core-spec";
import { annotationsFromEvents, findEvents } from "@epochal/signal";
import { triggerOptionsIn } from "@epochal/signal/kernel";
import { findNeighbours } from "@epochal/stats";
import type { Conditions } from "@epochal/viz";
import { analysedChannels } from "../analyses/automatic.js";
import { withMontage } from "../files/additions.js";
import { openAll, openOne } from "../files/open.js";
import { refuse, term } from "../options/conflicts.js";
import { taskOf } from "../options/steps.js";
import { CLEANING_KEYS, refuseEpoching } from "../preparing/options.js";
import { TRIGGER_READING_KEYS } from "../preparing/triggers.js";
import { toUncut } from "../preparing/uncut.js";
import type { Kind, Request } from "./options.js";
import { afterPicking, locked, spectrumView, tfrView } from "./shown.js";
import { shownEpochs } from "./trials.js";
import { readValueTable } from "./value-table.js";

export const GAZE_KEYS = ["gaze", "screen", "detect"] as const;
const MASK_KEYS = ["test", "alpha"] as const;
const MARK_KEYS = [...MASK_KEYS, "highlight"] as const;
const TFR_KEYS = ["mode", "fmin", "fmax", "vlim"] as const;

function read<Type extends ValueType>(
  { source, options }: Request,
  ...types: Type[]
): Promise<ValueOf<Type>> {
  return openOne(source, types, options);
}

const raw: Kind = {
  takes: [...GAZE_KEYS, "highlight"],
  async draw(request) {
    const { viz, options, common } = request;
    const { tmin, tmax } = options;
    refuseEpoching(options, ["tmin", "tmax", ...CLEANING_KEYS], "with plot raw");
    const shown = toUncut(await read(request, "raw"), { ...options, tmin: undefined, tmax: undefined });
    return viz.plotRaw(shown, { ...common, tmin, tmax, ...analysedChannels(shown, options) });
  },
};

const events: Kind = {
  takes: ["highlight"],
  async draw(request) {
    const { viz, options, common } = request;
    const value = await read(request, "raw", "epochs", "annotations", "events");
    if (options.events !== undefined && "info" in value)
      return viz.plotEvents(await shownEpochs(value, options), common);
    refuseEpoching(
      options,
      value.type === "raw" ? TRIGGER_READING_KEYS : [],
      ...("info" in value ? ["without ", term("events")] : [`with ${KIND_NAMES[value.type]}`]),
    );
    const triggers = triggerOptionsIn(options);
    if (value.type === "raw" && Object.keys(triggers).length > 0) {
      const found = await findEvents(value, { ...triggers, ...taskOf(options, "Finding triggers") });
      const { items } = annotationsFromEvents(found, { firstSample: value.firstSample });
      const marked = value.with({ annotations: value.annotations.append(items) });
      return viz.plotEvents(items.length > 0 ? marked : value.annotations, common);
    }
    return viz.plotEvents(value, common);
  },
};

/** Every condition of the source, and the channels to show. */
async function conditionsOf({
  source,
  options,
}: Request): Promise<[Conditions, Request["options"]["picks"]]> {
  const values = await openAll(source, SERIES_TYPES, options);
  const all = await Promise.all(values.map((value) => locked(value, { ...options, compare: true })));
  const conditions = all[0].type === "epochs" ? all[0] : all.filter((value) => value.type === "evoked");
  return [conditions, afterPicking(all[0], options)];
}

const evoked: Kind = {
  takes: ["compare", ...MARK_KEYS],
  async draw(request) {
    const { viz, options, common } = request;
    if (!options.compare) {
      const data = await locked(await read(request, ...SERIES_TYPES), options);
      return viz.plotEvoked(data, { ...common, ...analysedChannels(data, options) });
    }
    const [conditions, picks] = await conditionsOf(request);
    return viz.plotCompareEvokeds(conditions, { ...common, picks });
  },
};

const evokedJoint: Kind = {
  takes: ["times", "vlim", ...MARK_KEYS],
  async draw(request) {
    const { viz, options, common } = request;
    const { times, vlim } = options;
    const data = await locked(await read(request, ...SERIES_TYPES), options);
    return viz.plotEvokedJoint(data, { ...common, ...analysedChannels(data, options), times, vlim });
  },
};

const evokedTopo: Kind = {
  takes: ["compare", ...MARK_KEYS],
  async draw(request) {
    const [conditions, picks] = await conditionsOf(request);
    return request.viz.plotEvokedTopo(conditions, { ...request.common, picks });
  },
};

const epochsImage: Kind = {
  takes: ["order", "sigma", "vlim", ...MARK_KEYS],
  async draw(request) {
    const { viz, options, common } = request;
    const { order, sigma, vlim } = options;
    const epochs = await shownEpochs(await read(request, "raw", "epochs"), options);
    return viz.plotEpochsImage(epochs, {
      ...common,
      picks: afterPicking(epochs, options),
      order,
      sigma,
      vlim,
    });
  },
};

const psd: Kind = {
  takes: ["fmin", "fmax", ...MARK_KEYS],
  async draw(request) {
    const [spectrum, view] = await spectrumView(await read(request, ...SERIES_TYPES, "spectrum"), request);
    return request.viz.plotSpectrum(spectrum, { ...request.common, ...view });
  },
};

function ofTfr(name: "plotTfr" | "plotTfrJoint" | "plotTfrTopo"): Kind {
  return {
    takes: [...TFR_KEYS, ...MARK_KEYS],
    draw: async (request) =>
      request.viz[name](...(await tfrView(await read(request, ...SERIES_TYPES, ...TFR_TYPES), request))),
  };
}

const topomap: Kind = {
  takes: [...TFR_KEYS, ...MASK_KEYS, "times", "values", "column"],
  async draw(request) {
    const { viz, options, common } = request;
    const { vlim, times } = options;
    const hasBand = (options.fmin ?? options.fmax) !== undefined;
    const value = await read(request, ...CONTAINER_TYPES);
    if (options.values !== undefined) {
      refuse(options, ["mode", "fmin", "fmax", "times"], "with ", term("values"));
      refuseEpoching(options, ["picks"], "with ", term("values"));
      const { maps, ...quantity } = await readValueTable(options.values, options);
      return viz.plotValueMap(
        { values: maps, info: value.info },
        { ...common, ...quantity, vlim, picks: options.picks },
      );
    }
    if (!isValue(value, ...SERIES_TYPES) || hasBand) refuse(options, ["times"], "with a map of power");
    if (isValue(value, ...TFR_TYPES)) return viz.plotTopomap(...(await tfrView(value, request)));
    refuse(options, ["mode"], `with ${KIND_NAMES[value.type]}`);
    if (value.type === "spectrum" || hasBand) {
      const [spectrum, view] = await spectrumView(value, request);
      return viz.plotTopomap(spectrum, { ...common, ...view, vlim });
    }
    const data = await locked(
      value,
      options,
      {
        goal: "map the power in a band, which needs no events",
        option: "fmin",
      },
      { goal: "set the top of that band", option: "fmax" },
    );
    return viz.plotTopomap(data, { ...common, vlim, times });
  },
};

const sensors: Kind = {
  async draw(request) {
    const { viz, options, common } = request;
    refuseEpoching(options, ["picks"], "with plot sensors");
    return viz.plotSensors(await read(request, ...CONTAINER_TYPES), { ...common, picks: options.picks });
  },
};

const neighbours: Kind = {
  async draw(request) {
    const { viz, options, common } = request;
    const value = await read(request, ...CONTAINER_TYPES, "comparison");
    const { picks } = options;
    refuseEpoching(options, ["picks"], "with plot neighbours");
    const lists =
      value.type === "comparison"
        ? value.settings.neighbours
        : findNeighbours(value, { picks, onNotice: options.onNotice });
    return viz.plotSensors(value.info, { ...common, picks, neighbours: lists });
  },
};

const clusters: Kind = {
  takes: ["vlim", "alpha"],
  async draw(request) {
    const { viz, options, common } = request;
    refuseEpoching(options, [], "with plot clusters");
    return viz.plotClusters(await read(request, "comparison"), {
      ...common,
      vlim: options.vlim,
      alpha: options.alpha,
    });
  },
};

const components: Kind = {
  async draw(request) {
    const { viz, options, common } = request;
    refuseEpoching(options, [], "with plot components");
    const ica = await openOne(request.source, ["ica"], { ...options, montage: undefined });
    if (options.montage === undefined) return viz.plotComponents(ica, common);
    // Positions are set on data, so the mean stands in for them.
    const data = { data: Float64Array.from(ica.mean), shape: [ica.mean.length, 1] };
    const { info } = await withMontage(new Raw({ info: ica.info, data }), options);
    return viz.plotComponents(ica.with({ info }), common);
  },
};

const gaze: Kind = {
  takes: GAZE_KEYS,
  async draw({ viz, source, options, common }) {
    const { tmin, tmax } = options;
    refuseEpoching(options, ["tmin", "tmax"], "with plot gaze");
    return viz.plotGaze(await openOne(source, ["raw"], { ...options, gaze: true }), {
      ...common,
      tmin,
      tmax,
    });
  },
};

export const KINDS = {
  raw,
  events,
  evoked,
  "evoked-joint": evokedJoint,
  "evoked-topo": evokedTopo,
  "epochs-image": epochsImage,
  psd,
  tfr: ofTfr("plotTfr"),
  joint: ofTfr("plotTfrJoint"),
  topo: ofTfr("plotTfrTopo"),
  topomap,
  sensors,
  neighbours,
  clusters,
  components,
  gaze,
};
