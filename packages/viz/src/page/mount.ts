// Brings a figure's markup to life. The report runs this too, bundled: it must not import a sibling package.
import { controlColorbar } from "./colorbar-control.js";
import { decodeLive, type Live, type LiveMarkup, type Opener } from "./live.js";
import { readoutAt } from "./readout.js";

const FLOATING = "position:fixed;display:none;pointer-events:none;z-index:2147483647;";
const TOOLTIP = `${FLOATING}padding:4px 8px;border-radius:4px;background:#1a1a1ae6;color:#fff;font:12px/1.4 system-ui,sans-serif;white-space:pre-line;overflow-wrap:anywhere;width:max-content;max-width:24em;text-align:left`;
const MARKER = `${FLOATING}width:6px;height:6px;margin:-4px;border:1px solid #fff;border-radius:50%;background:#1a1a1a`;

function styled<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.style.cssText = style;
  return made;
}

function showReadouts(host: HTMLElement, svg: SVGElement, lives: ReadonlyMap<Element, Live>): void {
  const [tooltip, marker] = [styled("div", TOOLTIP), styled("div", MARKER)];
  tooltip.role = "tooltip";
  host.append(tooltip, marker);
  const hide = (): void => {
    tooltip.style.display = marker.style.display = "none";
  };
  svg.onpointerleave = hide;
  svg.onpointermove = ({ target, clientX, clientY, buttons }) => {
    hide();
    const part = (target as Element).closest<SVGGraphicsElement>("[data-live]");
    const [live, matrix] = [part && lives.get(part), part?.getScreenCTM()];
    if (!live || !matrix || buttons) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(matrix.inverse());
    const { lines, point } = readoutAt(live, x, y);
    if (lines.length === 0) return;
    tooltip.textContent = lines.join("\n");
    tooltip.style.display = "block";
    const place = (at: number, size: number, room: number): string =>
      `${at + size + 30 > room ? Math.max(0, at - size - 14) : at + 14}px`;
    tooltip.style.left = place(clientX, tooltip.offsetWidth, innerWidth);
    tooltip.style.top = place(clientY, tooltip.offsetHeight, innerHeight);
    if (!point) return;
    const spot = new DOMPoint(...point).matrixTransform(matrix);
    Object.assign(marker.style, { display: "block", left: `${spot.x}px`, top: `${spot.y}px` });
  };
}

async function openDialog(host: HTMLElement, opens: Opener): Promise<void> {
  const dialog = styled("dialog", "border:1px solid #ccc;border-radius:8px;padding:12px;background:#fff");
  const close = styled("button", "display:block;margin-left:auto");
  close.textContent = "Close";
  close.onclick = () => dialog.close();
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  dialog.onclose = () => dialog.remove();
  dialog.append(close);
  host.append(dialog);
  dialog.showModal();
  dialog.append(await opens().then(mount, (error: Error) => error.message));
}

/** Makes the SVG inside `host` respond. */
export function activate(host: HTMLElement, openers: readonly Opener[]): void {
  const svg = host.querySelector("svg");
  if (!svg) return;
  Object.assign(svg.style, { maxWidth: "100%", height: "auto", overflow: "visible" });
  const lives = new Map<SVGElement, Live>();
  for (const part of svg.querySelectorAll<SVGElement>("[data-live]")) {
    const live = decodeLive(part.dataset.live ?? "", openers);
    lives.set(part, live);
    part.dataset.live = live.kind;
  }
  showReadouts(host, svg, lives);
  for (const [part, live] of lives) {
    if (live.kind === "colorbar") {
      const scope = part.closest(".color-scale");
      const images = [...lives].flatMap(([image, raster]) =>
        raster.kind === "raster" && image.closest(".color-scale") === scope ? [[image, raster] as const] : [],
      );
      controlColorbar(part, live, images);
    } else if (live.kind !== "points" && live.opens) {
      const { opens } = live;
      Object.assign(part, {
        tabIndex: 0,
        role: "button",
        ariaLabel: live.kind === "note" ? live.text : live.name,
      });
      part.style.cursor = "pointer";
      part.onclick = () => openDialog(host, opens);
      part.onkeydown = (event) => {
        if (event.key !== "Enter") return;
        // Or the same key press would reach the dialog's button, and close it.
        event.preventDefault();
        openDialog(host, opens);
      };
    }
  }
}

export function mount({ svg, openers }: LiveMarkup): HTMLElement {
  const host = document.createElement("div");
  host.className = "epochal-figure";
  // The markup comes from `toMarkup`, which has escaped all text.
  host.innerHTML = svg;
  activate(host, openers);
  return host;
}
