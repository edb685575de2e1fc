import { BAD, INK, MUTED } from "../../draw/theme.js";
import { MARGIN } from "../stage/frame.js";
import { BEFORE_TRACE } from "../stage/paint-traces.js";

const ACCENT = "#0067a3";
const LINE = "1px solid #d5d9de";

export const STYLE = `
:host { display: flex; flex-direction: column; position: relative; height: 100%; min-height: 360px; overflow: hidden;
  background: #fff; color: ${INK}; color-scheme: light; accent-color: ${ACCENT}; font: 13px/1.4 system-ui, sans-serif; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid ${ACCENT}; outline-offset: -2px; }
h1, h2, h3, p, ul, dl, dd { margin: 0; padding: 0; font-size: inherit; }
ul { list-style: none; }
p, dt, time, label > span { color: ${MUTED}; }
button, input, select { font: inherit; color: inherit; }
button, select, input:not([type="range"], [type="checkbox"]) { height: 27px; min-width: 0; padding: 0 7px; border: 1px solid #b9c0c8; border-radius: 5px; background: #fff; }
button { min-width: 27px; cursor: pointer; white-space: nowrap; }
button:hover { background: #eaeef2; }
button.primary { background: ${ACCENT}; border-color: ${ACCENT}; color: #fff; outline-offset: 1px; }
:disabled, button[aria-disabled="true"] { color: #767676; background: transparent; border-color: #d5d9de; cursor: default; }
progress { position: absolute; z-index: 1; inset: 0 0 auto; width: 100%; height: 5px; }

.welcome { flex: 1; display: grid; place-content: center; justify-items: center; gap: 14px; margin: 24px; padding: 24px;
  border: 2px dashed #b9c0c8; border-radius: 12px; text-align: center; }
.welcome .formats { columns: 2; column-gap: 32px; text-align: left; }
.welcome h1 { font-size: 22px; }

.screen { flex: 1; min-height: 0; display: grid; grid-template: auto auto minmax(0, 1fr) auto / minmax(0, 1fr) auto; outline: 0; container-type: inline-size; }
.stage, aside { grid-row: 3; }
.screen > footer { grid-row: 4; }
.tabs { display: flex; }
.screen .tabs.tabs { gap: 0; }
.tabs button:not(:first-child) { margin-left: -1px; border-start-start-radius: 0; border-end-start-radius: 0; }
.tabs button:not(:last-child) { border-start-end-radius: 0; border-end-end-radius: 0; }
.tabs [aria-pressed="true"], header [aria-expanded="true"] { background: #dcebf7; border-color: ${ACCENT}; z-index: 1; }
.proposals { grid-column: 1 / -1; display: flex; align-items: center; gap: 4px; padding: 4px 10px; border-bottom: ${LINE}; background: #fffbea; white-space: nowrap; }
.proposals button { flex: none; }
.proposed { margin: 0 6px; overflow: hidden; text-overflow: ellipsis; }
.proposals .tally { margin-left: auto; color: ${MUTED}; }
.screen > header, .screen > footer { grid-column: 1 / -1; display: flex; align-items: center; gap: 6px 13px; padding: 6px 10px; background: #f6f8fa; }
.screen > header { flex-wrap: wrap; border-bottom: ${LINE}; }
.screen > header > :last-child { margin-left: auto; }
.screen > header div, .screen > header label, .buttons { display: flex; align-items: center; gap: 4px; }
.screen > header input { width: 124px; }
.screen > header label + label, .screen > header label + span { margin-left: 6px; color: ${MUTED}; }
.screen > header input:enabled { color: ${INK}; }
.screen > header input[type="number"] { width: 68px; padding: 0 4px; appearance: textfield; }
.screen > header input[type="number"][step="1"] { width: 38px; }
.screen > header input::-webkit-inner-spin-button { display: none; }
.screen > footer { border-top: ${LINE}; white-space: nowrap; }
.screen > footer > * { overflow: hidden; text-overflow: ellipsis; }
.screen > footer strong { color: #9a4a00; flex: none; }
.screen > footer > :empty:not(.said) { display: none; }
.screen > footer em { flex: none; color: ${ACCENT}; font-style: normal; }
.said { flex: 1; }
.readout, time, dd { font-variant-numeric: tabular-nums; }

.stage { display: grid; grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr) 20px; user-select: none; }
.plot, .names, .overview { position: relative; }
.plot, .overview { touch-action: none; }
.plot:focus-visible { outline: 1px solid #9cc4dc; outline-offset: -1px; }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
canvas.labels { height: ${MARGIN.top}px; }
.names > span { display: grid; align-content: center; }
.names > * { position: absolute; right: 0; width: calc(100% - 4px); padding: 0 4px; border: 0; border-radius: 3px; overflow: hidden;
  font-size: 11px; line-height: 1; text-align: right; text-overflow: ellipsis; }
.names .bad { color: #767676; text-decoration: line-through; }
.names.with-maps button { display: flex; align-items: center; justify-content: end; gap: 2px; padding: 0; text-decoration: none; }
.names.with-maps button > span { display: grid; gap: 3px; }
.names.with-maps img { height: 100%; aspect-ratio: 1; object-fit: contain; mix-blend-mode: multiply; }
.names.with-maps .bad { color: ${BAD}; background: ${BAD}18; }
.names.with-maps .bad span span { text-decoration: line-through; }
.names small { font-size: inherit; color: ${MUTED}; }
.names .chosen, .names .chosen:hover { background: ${ACCENT}; color: #fff; }
.rows { writing-mode: vertical-lr; width: 12px; min-height: 0; margin: ${MARGIN.top}px 2px ${MARGIN.bottom}px; appearance: none; border-radius: 4px; background: #eef1f4; }
.rows::-webkit-slider-thumb { appearance: none; width: 12px; height: 44px; border-radius: 4px; background: #8b949e; }
.rows::-moz-range-thumb { width: 12px; height: 44px; border: 0; border-radius: 4px; background: #8b949e; }
.overview { grid-column: 2; height: 26px; margin: 2px ${MARGIN.right}px 8px ${MARGIN.left}px; background: #eef1f4; cursor: pointer; }
.thumb { position: absolute; inset-block: -2px; min-width: 6px; border: 2px solid #3d4650; border-radius: 3px; background: #3d465018; }

aside { display: flex; flex-direction: column; width: min(290px, 46cqw); min-height: 0; overflow: auto; border-left: ${LINE}; }
details { flex: none; padding: 8px 10px; border-bottom: ${LINE}; }
summary { font-weight: 700; cursor: pointer; }
details[open] summary { margin-bottom: 6px; }
.band { display: grid; grid-template-columns: 1.2fr 1.15fr 1fr; gap: 4px; margin-bottom: 6px; }
.band label { display: grid; min-width: 0; font-size: 11px; white-space: nowrap; }
.band input { font-size: 13px; }
.band input::-webkit-inner-spin-button { display: none; }
.choice { display: grid; grid-template-columns: 88px minmax(0, 1fr); gap: 8px; align-items: baseline; }
.choice > span { color: ${MUTED}; }
.choice button { flex: 1 1 auto; padding: 0 2px; }
aside label.switch { display: flex; align-items: center; gap: 4px; margin-right: 10px; }
.switch:has(:disabled) { color: #767676; }
.switch .before { color: inherit; border-bottom: 2px solid ${BEFORE_TRACE}; }
.maps { display: grid; grid-template-columns: repeat(auto-fill, minmax(60px, 1fr)); gap: 2px; grid-auto-rows: max-content; overflow: auto; }
aside > .tabs { flex: none; margin: 8px 10px 0; }
aside > .tabs button { flex: 1; }
aside .components { flex: 1; min-height: 170px; }
.maps button { display: grid; justify-items: center; height: auto; padding: 0 0 2px; border-color: transparent; font-size: 11px; overflow: hidden; }
.maps img { width: 58px; height: 58px; object-fit: contain; mix-blend-mode: multiply; }
.maps [aria-pressed="true"] { border-color: ${BAD}; background: ${BAD}18; color: ${BAD}; text-decoration: line-through; }
aside section { display: flex; flex-direction: column; gap: 8px; min-height: 0; padding: 10px; }
aside .inspector { flex: 0 1 auto; min-height: 96px; overflow: auto; border-bottom: ${LINE}; }
.form { display: grid; gap: 5px; }
.form label, .form dl { display: grid; grid-template-columns: 88px minmax(0, 1fr); gap: 2px 8px; align-items: baseline; }
.form dl { grid-template-columns: fit-content(55%) minmax(0, 1fr); margin: 4px 0; overflow-wrap: anywhere; }
.form dt { min-width: 88px; }
.form [type="checkbox"] { justify-self: start; margin: 0; }
.form .buttons { flex-wrap: wrap; }
aside .list { flex: 1 0 0; min-height: 150px; }
.list input { flex: 1; }
.list ul { overflow: auto; }
.list li button { display: flex; align-items: center; gap: 8px; width: 100%; height: 24px; margin-bottom: 1px; border: 0; border-left: 4px solid; border-radius: 0; }
.list li span { flex: 1; overflow: hidden; text-align: left; text-overflow: ellipsis; }
.list [aria-current] { background: #dcebf7; font-weight: 600; }

@container (width < 800px) {
  .screen > header, .screen > footer { column-gap: 8px; }
  .screen > header [aria-label="Window"] label, .facts, .readout { display: none; }
  .screen > footer { flex-wrap: wrap; row-gap: 0; }
  .said { flex-basis: 100%; min-height: 1.4em; }
}

.messages { display: flex; align-items: start; gap: 12px; padding: 6px 10px; border-top: ${LINE}; background: #fff9e5; }
.messages ul { flex: 1; align-self: center; max-height: 5.6em; overflow: auto; overflow-wrap: anywhere; }
.error { color: color-mix(in srgb, ${BAD} 80%, #000); font-weight: 600; }

dialog { min-width: min(420px, 90vw); max-width: min(1120px, 94vw); padding: 18px 20px; border: ${LINE}; border-radius: 10px; box-shadow: 0 8px 30px #0003; overflow-wrap: anywhere; }
dialog h2 { margin-bottom: 12px; font-size: 16px; }
dialog footer { display: flex; justify-content: end; gap: 8px; margin-top: 12px; }
.help { width: min(1060px, 86vw); columns: 320px; column-gap: 24px; }
.help section { break-inside: avoid; padding-bottom: 12px; }
.help dl { display: grid; grid-template-columns: max-content 1fr; gap: 4px 10px; margin-top: 6px; }
kbd { padding: 0 5px; border: ${LINE}; border-radius: 4px; background: #f6f8fa; color: ${INK}; font: inherit; }
`;
