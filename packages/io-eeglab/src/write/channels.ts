import {
  type Channel,
  channelPosition,
  type ICA,
  type Info,
  type Matrix,
  type Position,
} from "@epochal/core-spec";
import { badArgument, quoteList } from "@epochal/core-spec/plugin";
import { type MatValue, numbersOf, structOf, structsOf } from "../mat/values.js";
import { VOLTS } from "../set/fields.js";

type Fields = Record<string, MatValue>;

const DEGREES = 180 / Math.PI;
const FIDUCIAL_LABELS = { nasion: "Nz", lpa: "LPA", rpa: "RPA" } as const;

/** In millimetres, in each of EEGLAB's three forms. */
function placeFields(position: Position | null | undefined): Fields {
  const [right, front, up] = (position ?? [0, 0, 0]).map((metres) => 1000 * metres);
  const round = Math.atan2(-right, front) * DEGREES;
  const height = Math.atan2(up, Math.hypot(right, front)) * DEGREES;
  const fields = {
    theta: -round,
    radius: 0.5 - height / 180,
    X: front,
    Y: -right,
    Z: up,
    sph_theta: round,
    sph_phi: height,
    sph_radius: Math.hypot(right, front, up),
  };
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, position ? value + 0 : null]),
  );
}

export function encodeChannels(info: Info): Fields {
  const { montage } = info;
  const row = (labels: string, type: string, position?: Position | null): [string, MatValue][] =>
    Object.entries({ labels, type, ...placeFields(position) });
  const positionOf = (channel: Channel): Position | null =>
    montage && Object.hasOwn(montage.positions, channel.name) ? channelPosition(channel) : null;
  const fiducials = (["nasion", "lpa", "rpa"] as const).flatMap((name) =>
    montage?.[name] ? [row(FIDUCIAL_LABELS[name], "FID", montage[name])] : [],
  );
  return {
    chanlocs: structsOf(
      info.channels.map((channel) => row(channel.name, channel.type.toUpperCase(), positionOf(channel))),
    ),
    chaninfo: structOf({ nosedir: "+X", nodatchans: structsOf(fiducials) }),
  };
}

/** The matrix that has these columns. */
function withColumns(columns: Matrix, factor: number): MatValue {
  return numbersOf(
    columns.flat().map((value) => value * factor),
    [columns[0].length, columns.length],
  );
}

export function encodeIca(ica: ICA, info: Info): Fields {
  const { chNames, unmixing, maps, exclude } = ica;
  const missing = chNames.filter((name) => info.indexOf(name) < 0);
  if (missing.length > 0)
    throw badArgument(`The data lack channels of the decomposition: ${quoteList(missing)}.`, "ica");
  return {
    icaweights: withColumns(
      chNames.map((_, channel) => unmixing.map((row) => row[channel])),
      VOLTS,
    ),
    icasphere: withColumns(
      chNames.map((_, i) => chNames.map((_, j) => Number(i === j))),
      1,
    ),
    icawinv: withColumns(maps, 1 / VOLTS),
    icachansind: numbersOf(chNames.map((name) => info.indexOf(name) + 1)),
    reject: structOf({ gcompreject: numbersOf(maps.map((_, index) => Number(exclude.includes(index)))) }),
  };
}
