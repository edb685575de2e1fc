import { clamp } from "../../draw/numbers.js";
import type { Desk } from "../controls/panel.js";
import type { Frame } from "./frame.js";

/** The pixels in a wheel's step of each `deltaMode`: pixels, lines and pages. */
const PIXELS = [1, 32, 600];

/** The wheel scrolls channels, or time when all fit. With Shift it scrolls time, with Ctrl it zooms, with Alt it amplifies. */
export function followWheel(
  area: HTMLElement,
  plot: HTMLElement,
  frame: () => Frame,
  { workspace, act }: Desk,
): void {
  const { view } = workspace;
  // A touchpad sends much less than a row at a time.
  let rows = 0;
  const turn = (event: WheelEvent): void => {
    const [across, down] = [event.deltaX, event.deltaY].map((delta) => delta * PIXELS[event.deltaMode]);
    const isAcross = Math.abs(across) > Math.abs(down);
    const delta = isAcross ? across : down;
    const { left, top } = plot.getBoundingClientRect();
    if (event.ctrlKey || event.metaKey) {
      // A pinch arrives as small turns with Ctrl.
      const anchor = clamp(frame().positionAt(event.clientX - left), view.start, view.stop);
      view.zoom(2 ** (clamp(delta, -50, 50) / 100), anchor);
    } else if (event.altKey) {
      const row = frame().channelAt(event.clientY - top);
      const channels = view.hasRow(row) ? workspace.sheet.rows[row].channels : undefined;
      workspace.scales.amplify(2 ** (-clamp(delta, -100, 100) / 170), channels);
    } else if (event.shiftKey || isAcross || view.rows === view.nChannels) view.scroll(delta / frame().width);
    else {
      rows += delta / Math.max(frame().pitch, 25);
      view.showRows(view.firstRow + Math.trunc(rows));
      rows %= 1;
    }
  };
  area.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      act(() => turn(event));
    },
    { passive: false },
  );
}
