export const STYLE = `
body { margin: 0; background: #fff; color: #1a1a1a; font: 15px/1.5 system-ui, sans-serif; }
nav { position: fixed; top: 2.4rem; left: 1.5rem; width: 11rem; display: grid; gap: 0.35rem; }
nav a { color: #555; text-decoration: none; overflow-wrap: anywhere; }
nav a:hover, nav a:focus { color: #0072b2; text-decoration: underline; }
main { margin-left: 14rem; max-width: 80rem; padding: 1.5rem 1.5rem 4rem 0; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; font-weight: 600; margin: 0.4rem 0; }
h2 { font-size: 1.15rem; font-weight: 600; margin: 2.2rem 0 0.7rem; padding-top: 0.8rem; border-top: 1px solid #ddd; }
h3 { font-size: 1rem; font-weight: 600; margin: 1.4rem 0 0; }
h3 + p { margin: 0.1rem 0 0.4rem; font-size: 0.9rem; color: #555; }
dl + .figures { margin-top: 0.8rem; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.2rem 1.5rem; margin: 0; }
dt, header p { color: #666; }
dd { margin: 0; }
.table { overflow-x: auto; margin-bottom: 0.8rem; }
table { border-collapse: collapse; overflow-wrap: normal; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: 0.25rem 1.2rem 0.25rem 0; border-bottom: 1px solid #ddd; }
td:not(:last-child) { white-space: nowrap; }
th { font-weight: 600; }
mark { background: #fde3b0; font-weight: 600; padding: 0.1em 0.3em; margin: 0 -0.3em; border-radius: 3px; }
section > p { max-width: 50rem; }
code, pre { font: 0.87em ui-monospace, monospace; background: #f4f4f4; border-radius: 4px; padding: 0.1em 0.35em; }
pre { padding: 0.7em 0.9em; white-space: pre-wrap; }
.figures { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 0.8rem 1.2rem; }
.epochal-figure { max-width: 100%; break-inside: avoid; }
.epochal-figure svg { max-width: 100%; height: auto; }
.missing { border-left: 3px solid #e69f00; padding-left: 0.8em; flex-basis: 100%; }
@media (max-width: 60rem) {
  nav { position: static; width: auto; display: flex; flex-wrap: wrap; gap: 0.2rem 1rem; padding: 1rem 1rem 0; }
  main { margin: 0; padding: 1rem; }
}
@media print { nav, header p { display: none; } main { margin: 0; padding: 0; } h2 { break-after: avoid; } }
`;
