import { type AnyContainer, describePlace, type Notice } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { groupByType } from "../channels/groups.js";
import { formatNumber, formatRange } from "../draw/numbers.js";
import { inPageTerms } from "../page/wording.js";
import { type Html, html } from "./html.js";

const MOST_NOTICES = 200;

export type Fact = readonly [string, string | false | null | undefined];

function describeDuration(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const clock = `${hours > 0 ? `${hours} h ` : ""}${minutes} min ${Math.floor(seconds % 60)} s`;
  return `${formatNumber(seconds, 8)} s${seconds >= 60 ? ` (${clock})` : ""}`;
}

/** What a methods section would say of the data. The participant is left out, as reports get passed around. */
export function factsOf(data: AnyContainer): Fact[] {
  const { info } = data;
  const types = groupByType(info, [...info.channels.keys()]).map(
    ({ type, indices }) => `${indices.length} ${type}`,
  );
  const exactRate = info.sfreq.isInteger ? "" : ` (exactly ${info.sfreq})`;
  const applied = info.projs.filter(({ active }) => active).length;
  return [
    ["Recorded", info.measDate?.replace("T", " ").replace(/(\.0+)?Z$/, " UTC")],
    [
      "Duration",
      data.type === "raw" &&
        `${describeDuration(data.duration.toNumber())}, ${counted(data.nTimes, "sample")}`,
    ],
    ["First sample", data.type === "raw" && data.firstSample !== 0 && String(data.firstSample)],
    ["Sampling rate", `${formatNumber(info.sfreq.toNumber(), 7)} Hz${exactRate}`],
    ["Channels", `${info.channels.length}: ${types.join(", ")}`],
    ["Bad channels", info.bads.join(", ") || "none"],
    ["Passband", formatRange(info.highpass, info.lowpass, "Hz", 4)],
    ["Mains", info.lineFreq !== null && `${info.lineFreq} Hz`],
    ["Projections", info.projs.length > 0 && `${info.projs.length}, of which ${applied} applied`],
    ["Annotations", data.type === "raw" && String(data.annotations.length)],
    ["Device", [info.device?.type, info.device?.model].filter(Boolean).join(" ")],
    ["Description", info.description],
  ];
}

export function factList(facts: readonly Fact[]): Html {
  return html`<dl>${facts.map(([name, value]) => value && html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

/** Each distinct notice once, with how often it came. */
export function noticeList(notices: readonly Notice[]): Html {
  if (notices.length === 0) return html`<p>None.</p>`;
  const distinct = new Map<string, { notice: Notice; count: number }>();
  for (const notice of notices) {
    const key = `${notice.code} ${describePlace(notice.place)} ${notice.message}`;
    distinct.set(key, { notice, count: (distinct.get(key)?.count ?? 0) + 1 });
  }
  const items = [...distinct.values()].slice(0, MOST_NOTICES).map(({ notice, count }) => {
    const where = describePlace(notice.place);
    return html`<li><code>${notice.code}</code> ${where && `${where}: `}${inPageTerms(notice)}${count > 1 && ` (${count} times)`}</li>`;
  });
  return html`<ul>${items}</ul>${distinct.size > MOST_NOTICES && html`<p>And ${distinct.size - MOST_NOTICES} more.</p>`}`;
}
