// The script of a report. It is bundled into generated/script.ts.
import { activate } from "../page/mount.js";

for (const host of document.querySelectorAll<HTMLElement>(".epochal-figure")) {
  const openers = [...host.querySelectorAll("template")].map((template) => async () => ({
    svg: template.innerHTML,
    openers: [],
  }));
  activate(host, openers);
}
