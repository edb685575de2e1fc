// References that add channels: bipolar pairs, and the electrode that the others were recorded against.
import {
  type ChannelInit,
  type DataSource,
  EpochalError,
  type Epochs,
  type Evoked,
  expectValue,
  type NoticeOptions,
  type Raw,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  badArgument,
  concatSources,
  defineSource,
  quote,
  quoteList,
  selectAll,
  selectionLength,
  selectSource,
} from "@epochal/core-spec/plugin";
import { mixedSource } from "./mixing.js";
import { isAverageProjection, projectionsAfterReference } from "./reference.js";

export interface SetBipolarReferenceOptions extends NoticeOptions {
  /** Each new channel is an anode minus the cathode at the same place in the other list. */
  readonly anode: string | readonly string[];
  readonly cathode: string | readonly string[];
  /** The names of the new channels. The default is `anode-cathode`. */
  readonly chName?: string | readonly string[];
  /** Drops the anodes and the cathodes. The default is true. */
  readonly dropRefs?: boolean;
}

const SET_BIPOLAR_REFERENCE: Declared<SetBipolarReferenceOptions> = {
  of: "setBipolarReference",
  keys: { anode: true, cathode: true, chName: true, dropRefs: true },
  mne: {
    chInfo: { note: "A new channel takes after its anode. Change its type with setChannelTypes." },
    onBad: { same: ["warn"], note: "A pair with a bad channel is marked as bad, with a notice." },
  },
};

const ADD_REFERENCE_CHANNELS: Declared<NoticeOptions> = { of: "addReferenceChannels", keys: {} };

/** FIFF's numbers for the coil of a bipolar channel, and for a digitised electrode. The reference is electrode 0. */
const [BIPOLAR_COIL, ELECTRODE_POINT] = [5, 3];

function withZeroChannels(source: DataSource, count: number): DataSource {
  const axis = source.shape.length - 2;
  const zeros = defineSource({
    shape: source.shape.with(axis, count),
    read: (selection) => allocateArray({ shape: selection.map(selectionLength) }),
  });
  return concatSources([source, zeros], axis);
}

function checkNewNames(names: readonly string[], taken: readonly string[]): void {
  const channel = names.find((name, i) => taken.includes(name) || names.indexOf(name) < i);
  if (channel === undefined) return;
  throw new EpochalError("duplicate-channel", `There is a channel ${quote(channel)} already.`, {
    facts: { channel },
  });
}

/** With a new channel at the end for each pair of electrodes, lazily. It has the type and position of its anode. */
export function setBipolarReference<Value extends Raw | Epochs | Evoked>(
  value: Value,
  options: SetBipolarReferenceOptions,
): Value {
  const {
    anode = [],
    cathode = [],
    chName,
    dropRefs = true,
    onNotice,
  } = takeOptions(options, SET_BIPOLAR_REFERENCE);
  const { info, source } = expectValue(value, "raw", "epochs", "evoked");
  const [anodes, cathodes] = [[anode].flat(), [cathode].flat()];
  const names = chName === undefined ? anodes.map((name, i) => `${name}-${cathodes[i]}`) : [chName].flat();
  if (anodes.length === 0 || cathodes.length !== anodes.length || names.length !== anodes.length)
    throw badArgument(
      `Each pair needs an anode, a cathode and a name. There are ${anodes.length}, ${cathodes.length} and ${names.length}.`,
      "anode",
    );
  const pairs = anodes.map((name, i) => [name, cathodes[i]].map((one) => info.pickIndices([one])[0]));
  for (const pair of pairs) {
    const [a, b] = pair.map((channel) => info.channels[channel]);
    if (a === b || a.unit !== b.unit)
      throw badArgument(
        `${quote(a.name)} and ${quote(b.name)} are not two channels with one unit.`,
        "cathode",
      );
  }
  const used = [...new Set([...anodes, ...cathodes])];
  const kept = [...info.channels.keys()].filter((i) => !(dropRefs && used.includes(info.channels[i].name)));
  checkNewNames(
    names,
    kept.map((i) => info.channels[i].name),
  );
  const bad = names.filter((_, i) => info.bads.includes(anodes[i]) || info.bads.includes(cathodes[i]));
  if (bad.length > 0) {
    const message = `Marked as bad, for a bad electrode in the pair: ${quoteList(bad)}.`;
    onNotice({ code: "bad-pair", message, facts: { channels: bad } });
  }

  const added = names.map((_, i) => info.channels.length + i);
  const terms = pairs.map(([a, b], i) => ({
    from: new Map([
      [a, 1],
      [b, -1],
    ]),
    to: new Map([[added[i], -1]]),
  }));
  const all = mixedSource(withZeroChannels(source, names.length), terms);
  const selection = selectAll(all.shape).map((part, axis) =>
    axis === all.shape.length - 2 ? [...kept, ...added] : part,
  );
  const channels = [
    ...kept.map((i) => info.channels[i]),
    ...pairs.map(([a], i) => ({ ...info.channels[a], name: names[i], coilType: BIPOLAR_COIL })),
  ];
  const bads = [...kept.map((i) => info.channels[i].name).filter((name) => info.bads.includes(name)), ...bad];
  const projs = projectionsAfterReference(info, used);
  // A span on an electrode spoils each pair that the electrode is in.
  const heirs = (name: string): string[] => [
    ...(dropRefs && used.includes(name) ? [] : [name]),
    ...names.filter((_, i) => anodes[i] === name || cathodes[i] === name),
  ];
  return value.with({
    info: info.with({ channels, bads, projs, customRefApplied: 1 }),
    data: selectSource(all, selection),
    ...("annotations" in value && {
      annotations: value.annotations.map((item) => ({
        ...item,
        chNames: [...new Set(item.chNames.flatMap(heirs))],
      })),
    }),
  }) as Value;
}

/**
 * With the electrode that the EEG was recorded against, as a channel of zeros at the end. After a new reference it
 * holds a signal like any other. It gets the digitised position of the reference, if there is one.
 */
export function addReferenceChannels<Value extends Raw | Epochs | Evoked>(
  value: Value,
  refChannels: string | readonly string[],
  options: NoticeOptions = {},
): Value {
  const { onNotice } = takeOptions(options, ADD_REFERENCE_CHANNELS);
  const { info, source } = expectValue(value, "raw", "epochs", "evoked");
  const names = [refChannels].flat();
  if (names.length === 0) throw badArgument("Give the name of the reference electrode.", "refChannels");
  checkNewNames(names, info.chNames);
  if (info.projs.some((proj) => proj.active && isAverageProjection(proj)))
    throw badArgument("The data have an average reference already, so the old reference is no longer zero.");
  if (info.customRefApplied) {
    const message = `The data have had a new reference. Zeros are right for ${quoteList(names)} only if that is the present one.`;
    onNotice({ code: "reference-changed", message });
  }
  const point = info.dig.find(({ kind, ident }) => kind === ELECTRODE_POINT && ident === 0);
  const loc = point && names.length === 1 ? [...point.position, ...point.position, 0, 0, 0, 0, 0, 0] : [];
  const channels = [...info.channels, ...names.map((name): ChannelInit => ({ name, type: "eeg", loc }))];
  const projs = info.projs.filter((proj) => !isAverageProjection(proj));
  return value.with({
    info: info.with({ channels, projs, customRefApplied: 1 }),
    data: withZeroChannels(source, names.length),
  }) as Value;
}
