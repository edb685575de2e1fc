import {
  isEpochalError,
  type Notice,
  type Output,
  type TaskOptions,
  type WriteOptions,
} from "@epochal/core-spec";
import { checkpoint, type Declared, takeOptions, warnOnConsole } from "@epochal/core-spec/diagnostics";
import { writeContent } from "@epochal/core-spec/plugin";
import { type Figure, liveMarkup } from "../figure/figure.js";
import { inPageTerms } from "../page/wording.js";
import { type ReportContent, takeContent } from "./content.js";
import { factList, factsOf, noticeList } from "./facts.js";
import { SCRIPT, SCRIPT_HASH } from "./generated/script.js";
import { Html, html } from "./html.js";
import type { Section, TextTable } from "./section.js";
import { sectionsOf } from "./sections.js";
import { STYLE } from "./style.js";

/** Characters that the figures behind one panel's sensors may take. Beyond it, its sensors do not open. */
const OPENED_BUDGET = 8e6;
/** The page may load nothing and run only its own script, whatever a file's text holds. */
const POLICY = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src '${SCRIPT_HASH}'`;

const RENDER_REPORT: Declared<TaskOptions> = { of: "renderReport", keys: {} };
const WRITE_REPORT: Declared<WriteOptions> = { of: "writeReport", keys: { overwrite: true } };

async function embed(figure: Figure, clickable: boolean, { signal }: TaskOptions): Promise<Html> {
  await checkpoint(signal);
  const { svg, openers } = liveMarkup(figure);
  const opened: Html[] = [];
  for (const open of clickable ? openers : []) {
    await checkpoint(signal);
    const detail = await open();
    if (opened.length === 0 && detail.svg.length * openers.length > OPENED_BUDGET) break;
    opened.push(html`<template>${new Html(detail.svg)}</template>`);
  }
  return html`<div class="epochal-figure">${new Html(svg)}${opened}</div>`;
}

function tableMarkup({ head, rows }: TextTable): Html {
  const lines = rows.map(
    (row) =>
      html`<tr>${row.map(({ text, isMarked }) => html`<td>${isMarked ? html`<mark>${text}</mark>` : text}</td>`)}</tr>`,
  );
  return html`<div class="table"><table><tr>${head.map((name) => html`<th>${name}</th>`)}</tr>${lines}</table></div>`;
}

/** A figure that these data cannot give is replaced by the reason. A failure to read them ends the report. */
async function renderSection(
  { text, steps, facts, table, figures, clickable = false, parts: inner = [] }: Section,
  task: TaskOptions,
): Promise<Html> {
  const wanted = figures.flatMap((draw) => draw || []);
  const parts: Html[] = [];
  for (const draw of wanted) {
    await checkpoint(task.signal);
    try {
      for (const panel of (await draw()).panels)
        parts.push(await embed(panel, clickable && draw === wanted.at(-1), task));
    } catch (error) {
      if (!isEpochalError(error) || !/^(no-|bad-argument|limit-exceeded|too-large)/.test(error.code))
        throw error;
      parts.push(html`<p class="missing">This figure could not be drawn. ${inPageTerms(error)}</p>`);
    }
  }
  const below: Html[] = [];
  for (const part of inner) below.push(html`<h3>${part.heading}</h3>${await renderSection(part, task)}`);
  const list = steps && html`<ol>${steps.map((step) => html`<li>${step}</li>`)}</ol>`;
  return html`${text && html`<p>${text}</p>`}${list}${facts && factList(facts)}${table && tableMarkup(table)}<div class="figures">${parts}</div>${below}`;
}

/** One HTML page that needs no other file and no network. Its figures are live, and show without scripts too. */
export async function renderReport(content: ReportContent, options: TaskOptions = {}): Promise<string> {
  options = takeOptions(options, RENDER_REPORT);
  content = takeContent(content, options);
  const { title = "Epochal report", command, raw, epochs, evoked = [], spectrum, tfr } = content;
  const notices = [...(content.notices ?? [])];
  const onNotice = (notice: Notice): void => {
    notices.push(notice);
    // The page shows it, so the console need not.
    if (options.onNotice !== warnOnConsole) options.onNotice?.(notice);
  };
  const task = { signal: options.signal, onNotice };
  const sections = await sectionsOf(content, task);
  const drawn: [string, Html][] = [];
  for (const section of sections) {
    drawn.push([section.heading, await renderSection(section, task)]);
    options.onProgress?.({ done: drawn.length, total: sections.length });
  }

  const data = raw ?? epochs ?? [evoked].flat().at(0) ?? spectrum ?? tfr ?? content.cleaning?.before;
  // A study leads with its subjects.
  const all = drawn.toSpliced(content.subjects ? drawn.length : 0, 0, ["Notices", noticeList(notices)]);
  if (data) all.unshift(["Recording", factList(factsOf(data))]);
  if (command) all.push(["Command", html`<pre>${command}</pre>`]);
  return html`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Epochal">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<nav aria-label="Sections">${all.map(([heading], i) => html`<a href="#section-${i}">${heading}</a>`)}</nav>
<main>
<header>
<h1>${title}</h1>
<p>Point at a figure to read its values. Drag a colour bar to change its scale, and double-click it to reset.${tfr && " Click a sensor's small TFR to enlarge it."}</p>
</header>
${all.map(([heading, body], i) => html`<section id="section-${i}"><h2>${heading}</h2>${body}</section>`)}
</main>
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.markup;
}

/** Writes the page of {@link renderReport}. The file appears whole or not at all. */
export async function writeReport(
  output: Output,
  content: ReportContent,
  options: WriteOptions & TaskOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_REPORT);
  await writeContent(output, await renderReport(content, options), options);
}
