import {
  type ByteSource,
  EpochalError,
  type KnownCode,
  type Montage,
  type NoticeOptions,
  type Position,
} from "@epochal/core-spec";
import { type DelimitedOptions, parseDelimited } from "@epochal/core-spec/csv";
import {
  type Fiducials,
  fiducialNamed,
  isJsonObject,
  quote,
  quoteList,
  toHeadFrame,
} from "@epochal/core-spec/plugin";
import { inheritedMetadata, type Metadata, parseBidsName } from "../bids/dataset.js";
import { METRES, pointsByName, scaled } from "./points.js";

/** Systems about the ears and the nasion whose x points forward and y to the left. */
const FORWARD_X = /^(?:CTF|4DBti|KitYokogawa|EEGLAB|EEGLAB-HJ)$/i;
const HEAD_FRAME = /^(?:CapTrak|ElektaNeuromag|NeuromagElektaMEGIN)$/i;
/** The distances, in metres, at which electrodes on a head lie from its centre. */
const [SMALLEST_HEAD, LARGEST_HEAD] = [0.03, 0.3];

type Notify = (code: KnownCode, message: string) => void;

interface ElectrodesOptions extends DelimitedOptions {
  readonly headSize: number;
  readonly units?: string;
}

/** A table of `name`, `x`, `y` and `z`, moved into metres and the head frame as its `coordsystem.json` allows. */
export async function readElectrodes(
  text: string,
  source: ByteSource,
  options: ElectrodesOptions,
): Promise<Montage> {
  const notify: Notify = (code, message) => options.onNotice?.({ code, message });
  const table = parseDelimited(text, {
    ...options,
    isFirstRow: (cells) => cells.some((cell) => /^x$/i.test(cell)),
  });
  const columns = [
    table.find("name", "label", "labels", "ch_name", "channel", "electrode"),
    ...["x", "y", "z"].map((axis) => table.find(axis)),
  ];
  if (columns.includes(-1)) {
    const reason = `The columns "name", "x", "y" and "z" are needed. There are: ${quoteList(table.names)}.`;
    throw new EpochalError("missing-column", reason, { line: table.headerLine });
  }
  const [x, y, z] = columns.slice(1).map((column) => table.numbers(column));
  const points = pointsByName(table, table.cells(columns[0]), (row) => [x[row], y[row], z[row]], options);
  const metadata = await coordinateMetadata(source, options);
  const stated = (field: string, owners = ["EEG", "iEEG", "EMG", "NIRS"]): string | undefined =>
    owners
      .map((owner) => metadata.get(owner + field)?.value)
      .find((value): value is string => typeof value === "string" && value !== "n/a");
  const system = stated("CoordinateSystem") ?? parseBidsName(source.name)?.entities.get("space");
  const scale = scaleOf(
    [...points.values()],
    options.units ?? stated("CoordinateUnits"),
    options.headSize,
    notify,
  );
  const metric = [...points].map(([name, point]) => [name, scaled(point, scale)] as const);

  const listed = ["AnatomicalLandmark", "Fiducials"].map((owner) => {
    const named = metadata.get(`${owner}Coordinates`)?.value;
    // Landmarks in another system, such as an MRI's, say nothing about where the electrodes are.
    if (
      !isJsonObject(named) ||
      (stated("CoordinateSystem", [owner]) ?? system) !== (system ?? stated("CoordinateSystem", [owner]))
    )
      return null;
    const units = stated("CoordinateUnits", [owner]);
    const factor = units === stated("CoordinateUnits") ? scale : (METRES.get(units ?? "") ?? scale);
    return fiducialsAmong(
      Object.entries(named).flatMap(([name, point]) =>
        isPoint(point) ? [[name, scaled(point, factor)] as const] : [],
      ),
    );
  });
  const fiducials = listed.find(Boolean) ?? fiducialsAmong(metric);
  const move = fiducials ? toHeadFrame(fiducials) : moveFor(system, notify);
  const electrodes = fiducials ? metric.filter(([name]) => !fiducialNamed(name)) : metric;
  return {
    positions: Object.fromEntries(electrodes.map(([name, point]) => [name, move(point)])),
    ...(fiducials && { nasion: move(fiducials.nasion), lpa: move(fiducials.lpa), rpa: move(fiducials.rpa) }),
  };
}

async function coordinateMetadata(source: ByteSource, { onNotice }: NoticeOptions): Promise<Metadata> {
  if (parseBidsName(source.name)?.suffix !== "electrodes") return new Map();
  const metadata = await inheritedMetadata(source, { suffix: "coordsystem", onNotice });
  // A file without `space` applies to every space by its name, but describes only the table without one.
  const space = parseBidsName(source.name)?.entities.has("space");
  const ofSpace: Metadata = new Map(
    [...metadata].filter(([, { file }]) => parseBidsName(file)?.entities.has("space")),
  );
  return space && ofSpace.size > 0 ? ofSpace : metadata;
}

function isPoint(value: unknown): value is Position {
  return Array.isArray(value) && value.length === 3 && value.every(Number.isFinite) && value.some(Boolean);
}

function fiducialsAmong(points: readonly (readonly [string, Position])[]): Fiducials | null {
  const [nasion, lpa, rpa] = ["nasion", "lpa", "rpa"].map(
    (fiducial) => points.find(([name]) => fiducialNamed(name) === fiducial)?.[1],
  );
  return nasion && lpa && rpa ? { nasion, lpa, rpa } : null;
}

/** Metres per unit. Without stated units, the size of a head tells them. */
function scaleOf(
  points: readonly Position[],
  units: string | undefined,
  headSize: number,
  notify: Notify,
): number {
  const radius = points.map((point) => Math.hypot(...point)).sort((a, b) => a - b)[points.length >> 1];
  const fits = (factor: number): boolean =>
    radius * factor >= SMALLEST_HEAD && radius * factor < LARGEST_HEAD;
  const isUnitSphere = Math.abs(radius - 1) < 0.05;
  if (units !== undefined) {
    const factor = METRES.get(units.toLowerCase());
    if (factor === undefined)
      throw new EpochalError("unsupported", `Positions in ${quote(units)} cannot be placed on a head.`);
    if (radius * factor < SMALLEST_HEAD / 3 || radius * factor > 3 * LARGEST_HEAD) {
      notify(
        "implausible-size",
        `In ${units}, as stated, the electrodes lie ${Number((radius * factor).toPrecision(3))} m from the origin. Check the units.`,
      );
    }
    return factor;
  }
  const [name, factor] = [...METRES].find(([, candidate]) => fits(candidate)) ?? [];
  if (factor === undefined && !isUnitSphere) {
    throw new EpochalError(
      "unsupported",
      "No units are stated, and the positions fit a head in none of m, cm and mm.",
      { remedies: [{ goal: "state them", option: "units" }] },
    );
  }
  if (name !== "m")
    notify(
      "unit-assumed",
      `No units are stated. By their size, the positions are ${name ? `in ${name}` : "on a unit sphere"}.`,
    );
  return factor ?? headSize / radius;
}

function moveFor(system: string | undefined, notify: Notify): (point: Position) => Position {
  if (system !== undefined && FORWARD_X.test(system)) return ([x, y, z]) => [0 - y, x, z];
  if (system === undefined || !HEAD_FRAME.test(system)) {
    const what =
      system === undefined ? "No coordinate system is stated" : `The coordinate system is ${quote(system)}`;
    notify(
      "frame-assumed",
      `${what}, and there are no landmarks, so x is taken to point right, y forward and z up.`,
    );
  }
  return (point) => point;
}
