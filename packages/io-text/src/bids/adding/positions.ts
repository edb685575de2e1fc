// electrodes.tsv and coordsystem.json. They belong to a session, so all of its recordings share them.
import type { ByteSource, Info, JsonObject, Montage, NoticeOptions, Position } from "@epochal/core-spec";
import { baseName, quoteList, toHeadFrame, unlessUnusable } from "@epochal/core-spec/plugin";
import { readMontage } from "../../montage/read.js";
import { findTable } from "../dataset.js";
import { bidsConflict, type Entry, locate } from "./entry.js";
import { putFile, QUIET, removeFile, toJsonText } from "./files.js";

/** Metres. Positions that are nearer than this are the same, with other rounding. */
const SAME_PLACE = 2e-4;
const HEAD_FRAME = 4;
const HEAD_AXES = "x runs through the ears to the right, y through the nasion, and z up.";

function landmarkFields({ dig }: Info, system: string): JsonObject {
  const [LPA, NAS, RPA] = [1, 2, 3].map(
    (number) =>
      dig.find(({ kind, ident, coordFrame }) => kind === 1 && ident === number && coordFrame === HEAD_FRAME)
        ?.position,
  );
  if (!LPA || !NAS || !RPA) return {};
  return {
    AnatomicalLandmarkCoordinates: { NAS: [...NAS], LPA: [...LPA], RPA: [...RPA] },
    AnatomicalLandmarkCoordinateSystem: system,
    AnatomicalLandmarkCoordinateUnits: "m",
  };
}

function coordinateSystem({ datatype }: Entry, info: Info): JsonObject {
  if (datatype !== "ieeg") {
    const [owner, system] = datatype === "meg" ? ["MEG", "ElektaNeuromag"] : ["EEG", "CapTrak"];
    return {
      [`${owner}CoordinateSystem`]: system,
      [`${owner}CoordinateUnits`]: "m",
      ...landmarkFields(info, system),
    };
  }
  const placed = info.channels.filter(({ name }) => Object.hasOwn(info.montage?.positions ?? {}, name));
  const isOnHead = placed.length > 0 && placed.every(({ coordFrame }) => coordFrame === HEAD_FRAME);
  return {
    iEEGCoordinateSystem: "Other",
    iEEGCoordinateUnits: "m",
    iEEGCoordinateSystemDescription: isOnHead ? HEAD_AXES : "n/a",
  };
}

/** iEEG must have the table, with a row and a size for each electrode, whether or not these are known. */
function electrodeRows({ datatype }: Entry, info: Info): (string | number)[][] {
  const positions = new Map(Object.entries(info.montage?.positions ?? {}));
  if (datatype === "eeg") return [["name", "x", "y", "z"], ...Array.from(positions, (pair) => pair.flat())];
  const rows = info.channels
    .filter(({ name, type }) => positions.has(name) || ["seeg", "ecog", "dbs"].includes(type))
    .map(({ name }) => [name, ...(positions.get(name) ?? ["n/a", "n/a", "n/a"]), "n/a"]);
  return [["name", "x", "y", "z", "size"], ...rows];
}

/** The recording's electrodes that a table puts elsewhere, and those that it lacks. */
async function compare(table: ByteSource, own: Montage): Promise<{ moved: string[]; absent: string[] }> {
  const listed = await unlessUnusable(() => readMontage(table, QUIET), QUIET.onNotice);
  const theirs = new Map(
    Object.entries(listed?.positions ?? {}).map(([name, at]) => [name.toLowerCase(), at]),
  );
  const { nasion, lpa, rpa } = own;
  // The reader moves positions into the frame of their landmarks.
  const move = nasion && lpa && rpa ? toHeadFrame({ nasion, lpa, rpa }) : (at: Position): Position => at;
  const [moved, absent]: string[][] = [[], []];
  for (const [name, position] of Object.entries(own.positions)) {
    const other = theirs.get(name.toLowerCase());
    const isAt = (at: Position): boolean =>
      Math.hypot(...at.map((x, i) => x - (other?.[i] ?? 0))) < SAME_PLACE;
    if (!other) absent.push(name);
    else if (!isAt(position) && !isAt(move(position))) moved.push(name);
  }
  return { moved, absent };
}

export async function writePositions(entry: Entry, info: Info, { onNotice }: NoticeOptions): Promise<void> {
  const { dataset, datatype, path, overwrite } = entry;
  const names = await entry.folder.list();
  const stem = entry.session.join("_") + (datatype === "eeg" ? "_space-CapTrak" : "");
  const writeSystem = (): Promise<void> =>
    putFile(
      dataset,
      [...path, `${stem}_coordsystem.json`],
      toJsonText(coordinateSystem(entry, info)),
      overwrite,
    );
  if (datatype === "meg") {
    // The FIF file has the positions.
    if (!names.some((name) => name.endsWith("_coordsystem.json"))) await writeSystem();
    return;
  }
  const { montage } = info;
  const search = { suffix: "electrodes", free: "space", ...QUIET };
  const tables = await findTable(locate(entry, `${datatype}.vhdr`), search);
  if (!montage && (datatype === "eeg" || tables.length > 0)) return;
  const beside = tables.map(({ name }) => baseName(name)).filter((name) => names.includes(name));
  if (montage && tables.length > 0) {
    const fits = await Promise.all(tables.map((table) => compare(table, montage)));
    const fit = fits.find(({ moved }) => moved.length === 0);
    const isFree = beside.length === 0 || (overwrite && entry.others.length === 0);
    if (fit && (fit.absent.length === 0 || !isFree)) {
      if (fit.absent.length === 0) return;
      const message = `The session's table of electrodes lacks ${quoteList(fit.absent)}, whose positions are only in the data file.`;
      return onNotice?.({
        code: "bids-incomplete",
        message,
        facts: { missing: fit.absent },
        place: { file: tables[0].name },
      });
    }
    if (!isFree) {
      throw bidsConflict(
        `The recordings of a session share one table of electrodes, and ${beside[0]} has other positions for ${quoteList(fits[0].moved)}.`,
        { goal: "keep the positions of both, give each recording a session", option: "session" },
        { goal: "use that table's for this recording too", option: "montage", value: tables[0].name },
      );
    }
    for (const name of beside.filter((old) => old !== `${stem}_electrodes.tsv`)) {
      await removeFile(dataset, [...path, name]);
      await removeFile(dataset, [...path, name.replace(/electrodes\..*/, "coordsystem.json")]);
    }
  }
  const lines = electrodeRows(entry, info).map((cells) => `${cells.join("\t")}\n`);
  await putFile(dataset, [...path, `${stem}_electrodes.tsv`], lines.join(""), overwrite);
  await writeSystem();
}
