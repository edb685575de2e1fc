// The script of the viewer's page. It runs in the browser.
import { annotationsFromJson, type ByteSource, type Raw, type TaskOptions } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import { mountViewer } from "@epochal/viz/viewer";
import { servedRaw, servedSource } from "./client.js";
import { PAGE_FORMATS } from "./formats.js";
import type { Manifest } from "./manifest.js";

/** Only a page that `epochal view` serves has this. */
const address = document.body.dataset.manifest;
const manifest: Manifest | null = address ? await (await fetch(address)).json() : null;
const files = manifest?.type === "files" ? manifest : null;
const served = files && servedSource(files, location.href);

async function afterRead(raw: Raw, source: ByteSource, task: TaskOptions): Promise<Raw> {
  const given = source === served ? files : null;
  const whole = given?.bids === false ? raw : await applyBidsCompanions(raw, source, task);
  if (!given?.annotations) return whole;
  return whole.setAnnotations(annotationsFromJson(given.annotations), { ...task, onMissing: "keep" });
}

const viewer = mountViewer(document.body, {
  ...(manifest?.type === "samples" && {
    raw: servedRaw(manifest, location.href),
    name: manifest.name,
    notices: manifest.notices,
  }),
  plugins: PAGE_FORMATS,
  afterRead,
  onChange({ name, hasUnsavedEdits }) {
    document.title = `${hasUnsavedEdits ? "• " : ""}${name} – Epochal`;
  },
});
if (served) await viewer.open(served);
viewer.focus();
