// Epochs lie end to end. Each has its number and its event above it, a line at its event, and its own time axis.
import { concernsGood } from "@epochal/signal/kernel";
import { BAD, INK, MUTED } from "../../draw/theme.js";
import { chooseTicks } from "../../draw/ticks.js";
import type { Workspace } from "../model/workspace.js";
import type { Frame } from "./frame.js";

/** The CSS pixels that an epoch needs for its borders, for its event's line, and for its label and times. */
const ROOM = { border: 6, event: 24, text: 44 };

/** The result gives the label of a bad span that meets an epoch, for which the commands will drop it. */
function spoilers({ raw, data, editor, review, rate }: Workspace): (position: number) => string | undefined {
  const { epochs, earlier, epochNames } = review;
  const info = raw.info.with({ bads: review.bads });
  const [first, length] = [Number(epochs?.tmin) * rate, epochs?.nTimes ?? 0];
  const { firstSample = 0, sfreq = rate } = data.type === "raw" ? raw : (earlier?.recording ?? {});
  const spans = (
    data.type === "raw"
      ? editor.entries.filter(({ item }) => item.isBad)
      : [...(earlier?.added ?? []), ...(earlier?.accepted ?? [])].map((item) => editor.preview(item))
  ).filter(({ item }) => item.isBad && concernsGood(item, info));
  return (position) => {
    const start = Math.round(((epochNames[position].sample - firstSample) * rate) / Number(sfreq) + first);
    const meets = (span: (typeof spans)[number]): boolean =>
      span.start < start + length && (span.stop > start || span.start >= start);
    return spans.find(meets)?.item.description;
  };
}

/** The end of a label tells conditions apart, as in `stimulus/left`. */
function fitted(context: CanvasRenderingContext2D, text: string, width: number): string {
  const last = text.slice(text.lastIndexOf("/") + 1);
  if (last !== text && context.measureText(text).width > width) return fitted(context, last, width);
  let cut = 0;
  const rest = (): string => (cut > 0 ? "…" : "") + text.slice(cut);
  while (cut < text.length && context.measureText(rest()).width > width) cut++;
  return rest();
}

export function paintEpochs(
  context: CanvasRenderingContext2D,
  front: CanvasRenderingContext2D,
  workspace: Workspace,
  frame: Frame,
): void {
  const { view, review, rate } = workspace;
  const { epochLength: length } = view;
  const { top, bottom } = frame;
  const [tmin, width] = [Number(review.epochs?.tmin), (frame.width * length) / view.length];
  const ticks = chooseTicks(
    { domain: [tmin, tmin + (length - 1) / rate] },
    Math.min(width, 8 * frame.width) * 0.8,
    "x",
  );
  const spoilerOf = spoilers(workspace);
  const numberEvery = Math.ceil(ROOM.text / width);
  const line = (x: number, color: string, from = top, to = bottom): void => {
    context.fillStyle = color;
    if (x >= frame.left && x <= frame.right) context.fillRect(frame.sharp(x), from, 1, to - from);
  };
  for (let epoch = Math.floor(view.start / length); epoch * length < view.stop; epoch++) {
    const start = frame.x(epoch * length);
    const [left, right] = [Math.max(frame.left, start), Math.min(frame.right, start + width)];
    const xOf = (time: number): number => start + ((time - tmin) * rate * width) / length;
    const isRejected = review.rejected.has(epoch);
    const reason = isRejected ? "rejected" : spoilerOf(epoch);
    context.fillStyle = isRejected ? `${BAD}38` : "#8b949e38";
    if (reason) context.fillRect(left, 0, Math.max(1, right - left), bottom);
    if (width >= ROOM.border) line(start, "#8b949e", 0);
    const { label } = review.epochNames[epoch];
    if (width >= ROOM.event && tmin <= 0 && xOf(0) < start + width)
      line(xOf(0), `${workspace.colorOf(label)}b0`);
    const room = width >= ROOM.text ? right - left - 6 : ROOM.text;
    if (epoch % numberEvery === 0 && room > 16) {
      front.fillStyle = isRejected ? BAD : INK;
      const heading = `${epoch} `;
      const said =
        reason && width >= ROOM.text ? fitted(front, reason, room - front.measureText(heading).width) : "";
      front.fillText(heading + said, left + 4, 10);
      front.fillStyle = MUTED;
      if (width >= ROOM.text) front.fillText(fitted(front, label, room), left + 4, 25);
    }
    for (const { value, label: text } of width >= ROOM.text ? ticks : []) {
      const [x, half] = [xOf(value), context.measureText(text).width / 2];
      line(x, MUTED, bottom, bottom + 4);
      if (x - half >= left && x + half <= right) context.fillText(text, x - half, bottom + 14);
    }
    if (epoch !== workspace.epoch) continue;
    context.strokeStyle = "#0067a3";
    context.lineWidth = 2;
    context.strokeRect(left + 1, 1, right - left - 1, bottom - 1);
  }
  context.fillStyle = MUTED;
  context.fillRect(frame.left, frame.sharp(bottom), frame.width, 1);
  if (width >= ROOM.text) context.fillText("Time (s)", frame.right + 30, bottom + 14);
}
