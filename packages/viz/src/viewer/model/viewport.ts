import { clamp } from "../../draw/numbers.js";

const FEWEST_SAMPLES = 8;
const MOST_ROWS = 512;

/** The part of a recording that is on show: `length` samples from `start`, and `rows` channels from `firstRow`. */
export class Viewport {
  nTimes: number;
  /** The rows that there are. */
  nChannels: number;
  /** The samples of an epoch, or 0 in a recording. */
  epochLength = 0;
  start = 0;
  length = 1;
  firstRow = 0;
  rows = 1;

  constructor(nTimes: number, nChannels: number) {
    this.nTimes = nTimes;
    this.nChannels = nChannels;
  }

  get stop(): number {
    return this.start + this.length;
  }

  get middle(): number {
    return this.start + this.length / 2;
  }

  show(start: number, length = this.length): void {
    this.length = clamp(length, Math.min(FEWEST_SAMPLES, this.nTimes), this.nTimes);
    this.start = clamp(start, 0, this.nTimes - this.length);
  }

  /** Scrolls by a share of the window. */
  scroll(share: number): void {
    this.show(this.start + share * this.length);
  }

  /** As `scroll`, but by whole epochs where there are such. */
  page(share: number): void {
    const { epochLength: unit, start, length } = this;
    if (unit === 0 || length < unit) this.scroll(share);
    else {
      const epochs = Math.sign(share) * Math.max(1, Math.floor((Math.abs(share) * length) / unit));
      this.show((Math.round(start / unit) + epochs) * unit);
    }
  }

  /** Shows `factor` times as much. The position `anchor` stays where it is on the screen. */
  zoom(factor: number, anchor = this.middle): void {
    const share = (anchor - this.start) / this.length;
    this.show(this.start, this.length * factor);
    this.show(anchor - share * this.length);
  }

  /** Scrolls to a span, unless some of it is on show. */
  reveal(start: number, stop: number): void {
    if (start <= this.stop && stop >= this.start) return;
    this.show(start - Math.max(0.1 * this.length, (this.length - (stop - start)) / 2));
  }

  showRows(first: number, rows = this.rows): void {
    this.rows = clamp(Math.round(rows), 1, Math.min(MOST_ROWS, this.nChannels));
    this.firstRow = clamp(Math.round(first), 0, this.nChannels - this.rows);
  }

  hasRow(channel: number): boolean {
    return channel >= this.firstRow && channel < this.firstRow + this.rows;
  }
}
