import { BAD, INK, MUTED } from "../../draw/theme.js";
import { MARGIN } from "../stage/frame.js";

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

.screen { flex: 1; min-height: 0; display: grid; grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) min(270px, 32%); outline: 0; }
.screen > header, .screen > footer { grid-column: 1 / -1; display: flex; align-items: center; gap: 6px 13px; padding: 6px 10px; background: #f6f8fa; }
.screen > header { flex-wrap: wrap; border-bottom: ${LINE}; }
.screen > header > button { margin-left: auto; }
.screen > header div, .screen > header label, .buttons { display: flex; align-items: center; gap: 4px; }
.screen > header input { width: 128px; }
.screen > header label + label, .screen > header label + span { margin-left: 6px; color: ${MUTED}; }
.screen > header input { color: ${INK}; }
.screen > header input[type="number"] { width: 72px; padding: 0 4px; appearance: textfield; }
.screen > header input[type="number"][step="1"] { width: 38px; }
.screen > header input::-webkit-inner-spin-button { display: none; }
.screen > footer { border-top: ${LINE}; white-space: nowrap; }
.screen > footer > * { overflow: hidden; text-overflow: ellipsis; }
.screen > footer strong { color: #9a4a00; flex: none; }
.said { flex: 1; }
.readout, time, dd { font-variant-numeric: tabular-nums; }

.stage { display: grid; grid-template: minmax(0, 1fr) auto / auto minmax(0, 1fr) 20px; user-select: none; }
.plot, .names, .overview { position: relative; }
.plot, .overview { touch-action: none; }
.plot:focus-visible { outline: 1px solid #9cc4dc; outline-offset: -1px; }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
canvas.labels { height: ${MARGIN.top}px; }
.names button { position: absolute; right: 0; width: calc(100% - 4px); padding: 0 4px; border: 0; border-radius: 3px; overflow: hidden;
  font-size: 11px; line-height: 1; text-align: right; text-overflow: ellipsis; }
.names .bad { color: #767676; text-decoration: line-through; }
.names [aria-pressed="true"], .names [aria-pressed="true"]:hover { background: ${ACCENT}; color: #fff; }
.rows { writing-mode: vertical-lr; width: 12px; min-height: 0; margin: ${MARGIN.top}px 2px ${MARGIN.bottom}px; appearance: none; border-radius: 4px; background: #eef1f4; }
.rows::-webkit-slider-thumb { appearance: none; width: 12px; height: 44px; border-radius: 4px; background: #8b949e; }
.rows::-moz-range-thumb { width: 12px; height: 44px; border: 0; border-radius: 4px; background: #8b949e; }
.overview { grid-column: 2; height: 26px; margin: 2px ${MARGIN.right}px 8px ${MARGIN.left}px; background: #eef1f4; cursor: pointer; }
.thumb { position: absolute; inset-block: -2px; min-width: 6px; border: 2px solid #3d4650; border-radius: 3px; background: #3d465018; }

aside { display: flex; flex-direction: column; min-height: 0; border-left: ${LINE}; }
aside section { display: flex; flex-direction: column; gap: 8px; min-height: 0; padding: 10px; }
.inspector { flex: 0 0 55%; overflow: auto; border-bottom: ${LINE}; }
.form { display: grid; gap: 5px; }
.form label, .form dl { display: grid; grid-template-columns: 88px minmax(0, 1fr); gap: 2px 8px; align-items: baseline; }
.form dl { grid-template-columns: fit-content(55%) minmax(0, 1fr); margin: 4px 0; overflow-wrap: anywhere; }
.form dt { min-width: 88px; }
.form [type="checkbox"] { justify-self: start; margin: 0; }
.form .buttons { flex-wrap: wrap; }
.list { flex: 1; }
.list input { flex: 1; }
.list ul { overflow: auto; }
.list li button { display: flex; align-items: center; gap: 8px; width: 100%; height: 24px; margin-bottom: 1px; border: 0; border-left: 4px solid; border-radius: 0; }
.list li span { flex: 1; overflow: hidden; text-align: left; text-overflow: ellipsis; }
.list [aria-current] { background: #dcebf7; font-weight: 600; }

.messages { display: flex; align-items: start; gap: 12px; padding: 6px 10px; border-top: ${LINE}; background: #fff9e5; }
.messages ul { flex: 1; align-self: center; max-height: 5.6em; overflow: auto; overflow-wrap: anywhere; }
.error { color: color-mix(in srgb, ${BAD} 80%, #000); font-weight: 600; }

dialog { min-width: min(420px, 90vw); max-width: min(1000px, 94vw); padding: 18px 20px; border: ${LINE}; border-radius: 10px; box-shadow: 0 8px 30px #0003; overflow-wrap: anywhere; }
dialog h2 { margin-bottom: 12px; font-size: 16px; }
dialog footer { display: flex; justify-content: end; gap: 8px; margin-top: 12px; }
.help { display: flex; flex-wrap: wrap; gap: 12px 24px; margin-bottom: 12px; }
.help section { flex: 1 1 280px; }
.help dl { display: grid; grid-template-columns: max-content 1fr; gap: 4px 10px; margin-top: 6px; }
kbd { padding: 0 5px; border: ${LINE}; border-radius: 4px; background: #f6f8fa; color: ${INK}; font: inherit; }
`;
