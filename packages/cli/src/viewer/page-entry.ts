// The script of the viewer's page. It runs in the browser.
import { annotationsFromJson, type ByteSource, type Raw, type TaskOptions } from "@epochal/core-spec";
import { applyBidsCompanions } from "@epochal/io-text";
import { mountViewer } from "@epochal/viz/viewer";
import { PAGE_FORMATS } from "./formats.js";
import { type Manifest, servedSource } from "./manifest.js";

/** Only a page that `epochal view` serves has this. */
const address = document.body.dataset.manifest;
const manifest: Manifest | null = address ? await (await fetch(address)).json() : null;
const served = manifest && servedSource(manifest, location.href);

async function complete(raw: Raw, source: ByteSource, task: TaskOptions): Promise<Raw> {
  const given = source === served ? manifest : null;
  const whole = given?.bids === false ? raw : await applyBidsCompanions(raw, source, task);
  if (!given?.annotations) return whole;
  return whole.setAnnotations(annotationsFromJson(given.annotations), { ...task, onMissing: "keep" });
}

const viewer = mountViewer(document.body, {
  plugins: PAGE_FORMATS,
  complete,
  onChange({ name, hasUnsavedEdits }) {
    document.title = `${hasUnsavedEdits ? "• " : ""}${name} – Epochal`;
  },
});
if (served) await viewer.open(served);
