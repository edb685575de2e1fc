// The rules of the headers of data: each axis is as long as the field that describes it.
import { counted } from "../../diagnostics/phrases.js";
import { checkAnnotations } from "./annotations.js";
import {
  asList,
  type Check,
  type Context,
  checkFraction,
  checkLength,
  documentCheck,
  isObject,
  lengthOf,
  type Unchecked,
} from "./document.js";
import { checkEvents } from "./events.js";
import { checkInfo } from "./info.js";
import type { SchemaValidator } from "./schema-issues.js";
import { checkTable } from "./table.js";

function member(parent: unknown, key: string): unknown {
  return isObject(parent) ? parent[key] : undefined;
}

function checkWindow(window: unknown, path: string, context: Context): void {
  for (const [index, time] of asList(window).entries()) checkFraction(time, path, index, context);
}

function checkTrials(trials: Unchecked, path: string, context: Context): void {
  const { events, metadata, selection, drop_log: dropLog } = trials;
  const epochs = lengthOf(member(events, "items"));
  if (isObject(events)) checkEvents(events, `${path}/events`, context);
  if (isObject(metadata)) {
    checkTable(metadata, `${path}/metadata`, context);
    if (epochs !== undefined && metadata.n_rows !== epochs) {
      context.report.error(
        "wrong-length",
        `${path}/metadata/n_rows`,
        `This must be ${epochs}: a row per event.`,
      );
    }
  }
  checkLength(selection, epochs, "event", `${path}/selection`, context);
  for (const [position, index] of asList(selection).entries()) {
    if (typeof index !== "number" || !Array.isArray(dropLog) || index < dropLog.length) continue;
    const message = `The drop log knows ${counted(dropLog.length, "original event")}, so none has the index ${index}.`;
    context.report.error("bad-value", `${path}/selection/${position}`, message);
  }
}

function checkAxes(header: Unchecked, layout: readonly string[], path: string, context: Context): void {
  const { axes, shape } = header;
  if (!Array.isArray(axes)) return;
  const expected = layout.flatMap((name) => {
    const bare = name.replace(/[()]/g, "");
    return bare === name || axes.includes(bare) ? bare : [];
  });
  if (axes.length !== expected.length || expected.some((name, i) => axes[i] !== name)) {
    context.report.error("bad-axes", `${path}/axes`, `The axes of these data are: ${layout.join(", ")}.`);
    return;
  }
  checkLength(shape, axes.length, "axis name", `${path}/shape`, context);
  if (lengthOf(shape) !== axes.length) return;
  const lengths: Readonly<Record<string, number | undefined>> = {
    epoch: lengthOf(member(member(header.trials, "events"), "items")),
    channel: lengthOf(member(header.info, "channels")),
    taper: lengthOf(header.weights),
    frequency: lengthOf(header.freqs),
  };
  for (const [index, name] of expected.entries()) {
    if (lengths[name] === undefined || lengths[name] === asList(shape)[index]) continue;
    const message = `The ${name} axis must have the length ${lengths[name]}, which the other fields give it.`;
    context.report.error("wrong-length", `${path}/shape/${index}`, message);
  }
}

export function checkTfr(header: Unchecked, path: string, context: Context): void {
  const frequencies = lengthOf(header.freqs);
  checkLength(header.edge_free, frequencies, "frequency", `${path}/edge_free`, context);
  for (const [index, window] of asList(header.edge_free).entries()) {
    checkWindow(window, `${path}/edge_free/${index}`, context);
  }
  for (const [index, row] of asList(header.weights).entries()) {
    checkLength(row, frequencies, "frequency", `${path}/weights/${index}`, context);
  }
  if (header.complex === (header.output !== "complex")) {
    context.report.error("bad-value", `${path}/output`, 'The output is "complex" exactly when the data are.');
  }
}

/**
 * The check of one kind of header: what all containers share, and then `rules`. `axes` names the axes in order, and
 * one in brackets may be absent.
 */
export function headerCheck(
  validator: SchemaValidator,
  known: ReadonlySet<string>,
  axes: readonly string[] | ((header: Unchecked) => readonly string[]),
  rules?: Check,
): Check {
  return documentCheck(validator, known, (document, path, context) => {
    // A field that this type of header lacks is unknown, whatever it means in another.
    const header = Object.fromEntries(Object.entries(document).filter(([name]) => known.has(name)));
    const { info, annotations, trials } = header;
    if (isObject(info)) checkInfo(info, `${path}/info`, context);
    if (isObject(annotations)) {
      const names = asList(member(info, "channels")).map((channel) => member(channel, "name"));
      const ownChannels = new Set(names.filter((name) => typeof name === "string"));
      checkAnnotations(annotations, `${path}/annotations`, { ...context, ownChannels });
    }
    if (isObject(trials)) checkTrials(trials, `${path}/trials`, context);
    checkAxes(header, typeof axes === "function" ? axes(header) : axes, path, context);
    checkFraction(header.tmin, path, "tmin", context);
    checkWindow(member(header.baseline, "window"), `${path}/baseline/window`, context);
    rules?.(header, path, context);
  });
}
