import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { quote, quoteList } from "../../diagnostics/phrases.js";
import { type Channel, channelPosition, type Position } from "./channel.js";
import { type ChannelType, COORD_FRAME } from "./channel-codes.js";
import { type OnMissing, reportMissing } from "./on-missing.js";
import type { DigPoint, Montage } from "./parts.js";

export interface MontageOptions extends NoticeOptions {
  /** The default, false, lets `FP1` take the position of `Fp1` when no other name fits. */
  readonly matchCase?: boolean;
  /** For an electrode that the montage lacks: fail (the default), or keep it without a position, with a notice. */
  readonly onMissing?: OnMissing;
}

export const WITH_MONTAGE: Declared<MontageOptions> = {
  of: "Info.withMontage",
  keys: { matchCase: true, onMissing: true },
  mne: { matchAlias: { same: [false], note: "Rename the channels first." } },
};

/** The fields of an `Info` that hold positions. */
interface Placed {
  readonly channels: readonly Channel[];
  readonly dig: readonly DigPoint[];
}

const ELECTRODE_TYPES: readonly ChannelType[] = ["eeg", "csd", "seeg", "dbs", "ecog"];
const DIG_KIND = { fiducial: 1, electrode: 3 };
/** In the order of their FIFF numbers, from 1. */
const FIDUCIALS = ["lpa", "nasion", "rpa"] as const;

function isElectrode({ type }: Channel): boolean {
  return ELECTRODE_TYPES.includes(type);
}

function checked(position: Position, name: string): Position {
  if (position?.length === 3 && position.every(Number.isFinite)) return position;
  throw badArgument(`The position of ${quote(name)} must be three numbers, in metres.`, "montage");
}

function positionFinder(montage: Montage, matchCase: boolean): (name: string) => Position | null {
  if (!montage?.positions) throw badArgument("A montage is { positions }, by channel name.", "montage");
  const exact = new Map(Object.entries(montage.positions));
  const folded = new Map<string, Position | null>();
  for (const [name, position] of exact) {
    checked(position, name);
    folded.set(name.toLowerCase(), folded.has(name.toLowerCase()) ? null : position);
  }
  return (name) => exact.get(name) ?? (matchCase ? null : (folded.get(name.toLowerCase()) ?? null));
}

/** The electrodes' positions and the fiducials, or null when no electrode has a position. */
export function montageOf({ channels, dig }: Placed): Montage | null {
  const placed = channels.filter(isElectrode).flatMap((channel) => {
    const position = channelPosition(channel);
    return position ? [[channel.name, position] as const] : [];
  });
  if (placed.length === 0) return null;
  const fiducials = FIDUCIALS.flatMap((name, i) => {
    const point = dig.find(({ kind, ident }) => kind === DIG_KIND.fiducial && ident === i + 1);
    return point ? [[name, point.position] as const] : [];
  });
  return { positions: Object.fromEntries(placed), ...Object.fromEntries(fiducials) };
}

/** With the electrodes at the montage's positions. The head shape and the head-position coils stay. */
export function withMontage(info: Placed, montage: Montage | null, options: MontageOptions): Placed {
  const { matchCase = false, onNotice } = options;
  const find = montage === null ? () => null : positionFinder(montage, matchCase);
  const electrodes = info.channels.filter(isElectrode);
  const missing = electrodes.filter(({ name }) => !find(name)).map(({ name }) => name);
  if (montage && missing.length > 0) {
    const message = `The montage has no position for ${quoteList(missing)}.`;
    reportMissing(
      { code: "missing-position", message, facts: { channels: missing } },
      options,
      { goal: "place them", step: "rename them, or give them another type" },
      { goal: "keep them without a position", option: "onMissing", value: "keep" },
    );
  }
  const others = info.channels.filter((channel) => !isElectrode(channel) && find(channel.name));
  if (others.length > 0) {
    const names = others.map(({ name }) => name);
    onNotice?.({
      code: "position-unused",
      message: `Only brain electrodes take a position, so not ${quoteList(names)}.`,
      facts: { channels: names },
    });
  }

  const coordFrame = COORD_FRAME.head;
  const channels = info.channels.map((channel) => {
    if (!isElectrode(channel)) return channel;
    const position = find(channel.name);
    // The second three numbers place the reference electrode, and zeros mean that it is not known.
    return { ...channel, coordFrame, loc: position ? [...position, 0, 0, 0] : [] };
  });
  const fiducials = FIDUCIALS.flatMap((name, i): DigPoint[] => {
    const position = montage?.[name];
    return position
      ? [{ kind: DIG_KIND.fiducial, ident: i + 1, position: checked(position, name), coordFrame }]
      : [];
  });
  const points = electrodes
    .flatMap(({ name }) => [find(name)].filter((position) => position !== null))
    .map((position, i) => ({ kind: DIG_KIND.electrode, ident: i + 1, position, coordFrame }));
  const kept = info.dig.filter(
    ({ kind }) => kind !== DIG_KIND.electrode && (kind !== DIG_KIND.fiducial || fiducials.length === 0),
  );
  return { channels, dig: [...fiducials, ...kept, ...points].sort((a, b) => a.kind - b.kind) };
}
