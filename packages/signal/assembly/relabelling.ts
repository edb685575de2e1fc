// A test's statistic at every point, for many relabellings at once, in double precision only. Here a "row" is two
// values in each of four vectors: one observation at the eight points of a tile.
//
// Each statistic follows from sums over subsets of the observations, as no relabelling changes the sum of squares.
// For a tile, the sums of all 16 subsets of every four observations are worked out once. A relabelling then adds
// one of them for each four. That gives a "score", which rises with the statistic and needs no root.
import { type Clustering, HIT, largestCluster, prepareClustering } from "./clustering";
import { add, all, mul, REAL, sub, VECTOR } from "./vector";

const ROW: i32 = 64;

export enum Score {
  /** The sum over the first group is the correlation r, and t is r times the root of `factor` / (1 - r²). */
  correlation,
  /** Welch's t itself. */
  welch,
  /** The groups' share R² of the variance. F is `factor` times R² / (1 - R²). */
  share,
}

// @unmanaged
export class Relabelling {
  score: Score;
  twoTailed: i32;
  observations: i32;
  /** The groups whose sums the score needs. */
  groups: i32;
  tiles: i32;
  /** For each tile a row that every sum starts from, then the observations, filled up with zeros to a multiple of 4. */
  data: i32;
  /** The cell of each point. */
  cells: i32;
  /** The score that a point must pass, the factor, and the size of each group. */
  constants: i32;
  /** Room for the sums of subsets, and then for those of their squares. */
  subsets: i32;
  /** Room for the places in `subsets` that each relabelling adds up. */
  choices: i32;
  /** Room for two rows. */
  rows: i32;
  /** Room for each relabelling's hits, and for the address where they end. */
  hits: i32;
  hitBytes: i32;
  ends: i32;
  /** Without it, the result is the largest statistic. */
  clustering: Clustering;
}

function choose(job: Relabelling, labels: i32, count: i32): void {
  let choice = job.choices;
  for (; count > 0; count--, labels += 8 * job.observations) {
    for (let group: i32 = 0; group < job.groups; group++) {
      for (let first: i32 = 0; first < job.observations; first += 4, choice += 4) {
        let subset: i32 = 4 * first;
        for (let i = first; i < min<i32>(first + 4, job.observations); i++)
          if ((load<f64>(labels + 8 * i) as i32) === group) subset += 1 << (i - first);
        store<i32>(choice, subset * ROW);
      }
    }
  }
}

// @inline
function tabulate(tile: i32, blocks: i32, table: i32, squared: bool): void {
  for (let block: i32 = 0; block < blocks; block++, table += 16 * ROW) {
    for (let lane: i32 = 0; lane < ROW; lane += VECTOR) {
      const at = table + lane;
      const row = tile + (1 + 4 * block) * ROW + lane;
      let a = v128.load(row);
      let b = v128.load(row, 64);
      let c = v128.load(row, 128);
      let d = v128.load(row, 192);
      if (squared) {
        a = mul(a, a);
        b = mul(b, b);
        c = mul(c, c);
        d = mul(d, d);
      }
      const start = block === 0 ? v128.load(tile + lane) : all(0);
      putFour(at, start, a, b);
      putFour(at + 4 * ROW, add(start, c), a, b);
      putFour(at + 8 * ROW, add(start, d), a, b);
      putFour(at + 12 * ROW, add(add(start, c), d), a, b);
    }
  }
}

// @inline
function putFour(at: i32, start: v128, a: v128, b: v128): void {
  v128.store(at, start);
  v128.store(at, add(start, a), 64);
  v128.store(at, add(start, b), 128);
  v128.store(at, add(add(start, a), b), 192);
}

// @inline
function sumSubsets(table: i32, choice: i32, blocks: i32, target: i32): void {
  let row = table + load<i32>(choice);
  let a = v128.load(row);
  let b = v128.load(row, 16);
  let c = v128.load(row, 32);
  let d = v128.load(row, 48);
  for (let next = choice + 4, end = choice + 4 * blocks; next < end; next += 4) {
    row = table + load<i32>(next);
    a = add(a, v128.load(row));
    b = add(b, v128.load(row, 16));
    c = add(c, v128.load(row, 32));
    d = add(d, v128.load(row, 48));
  }
  v128.store(target, a);
  v128.store(target, b, 16);
  v128.store(target, c, 32);
  v128.store(target, d, 48);
}

/** All observations together have the sum 0 and the sum of squares 1, so the first group tells of the second. */
function scoreWelch(job: Relabelling, choice: i32, blocks: i32): void {
  const first = load<f64>(job.constants, 16);
  const second = load<f64>(job.constants, 24);
  sumSubsets(job.subsets, choice, blocks, job.rows);
  sumSubsets(job.subsets + blocks * 16 * ROW, choice, blocks, job.rows + ROW);
  const byFirst = 1 / (first * (first - 1));
  const bySecond = 1 / (second * (second - 1));
  const ofSum = all(byFirst / first + bySecond / second);
  const gap = all(1 / first + 1 / second);
  for (let at = job.rows; at < job.rows + ROW; at += VECTOR) {
    const sum = v128.load(at);
    const ofSquares = add(all(bySecond), mul(v128.load(at, 64), all(byFirst - bySecond)));
    const variance = f64x2.pmax(sub(ofSquares, mul(mul(sum, sum), ofSum)), all(1e-30));
    v128.store(at, f64x2.div(mul(sum, gap), f64x2.sqrt(variance)));
  }
}

function scoreShare(job: Relabelling, choice: i32, blocks: i32): void {
  for (let group: i32 = 0; group < job.groups; group++) {
    sumSubsets(job.subsets, choice + 4 * blocks * group, blocks, job.rows + ROW);
    const weight = all(1 / load<f64>(job.constants + 8 * group, 16));
    for (let at = job.rows; at < job.rows + ROW; at += VECTOR) {
      const sum = v128.load(at, 64);
      v128.store(at, add(group > 0 ? v128.load(at) : all(0), mul(mul(sum, sum), weight)));
    }
  }
}

// @inline
function statisticOf(job: Relabelling, score: f64): f64 {
  const factor = load<f64>(job.constants, 8);
  if (job.score === Score.correlation) return score * sqrt<f64>(factor / max<f64>(1 - score * score, 1e-30));
  return job.score === Score.welch ? score : (factor * score) / max<f64>(1 - score, 1e-30);
}

/** A bit for each of eight scores that is above the limit. `kept` has the bits of a score that count. */
// @inline
function passing(row: i32, kept: v128, limit: v128): i32 {
  const a = f64x2.gt(v128.and(v128.load(row), kept), limit);
  const b = f64x2.gt(v128.and(v128.load(row, 16), kept), limit);
  const c = f64x2.gt(v128.and(v128.load(row, 32), kept), limit);
  const d = f64x2.gt(v128.and(v128.load(row, 48), kept), limit);
  const halves = i16x8.narrow_i32x4_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d));
  return i16x8.bitmask(halves);
}

/** Scores one tile. Until the last is done, `limits` has the score that each relabelling's points must pass. */
function scoreTile(job: Relabelling, cells: i32, limits: i32, count: i32): void {
  const blocks = (job.observations + 3) >> 2;
  const stride = 4 * blocks * job.groups;
  const kept = i64x2.splat(job.twoTailed ? i64.MAX_VALUE : -1);
  const score = job.score;
  const subsets = job.subsets;
  const rows = job.rows;
  for (let k: i32 = 0, choice = job.choices; k < count; k++, choice += stride) {
    if (score === Score.correlation) sumSubsets(subsets, choice, blocks, rows);
    else if (score === Score.welch) scoreWelch(job, choice, blocks);
    else scoreShare(job, choice, blocks);
    const limit = limits + 8 * k;
    for (let bits = passing(rows, kept, v128.load64_splat(limit)); bits !== 0; bits &= bits - 1) {
      const point = ctz<i32>(bits);
      const value = load<f64>(rows + 8 * point);
      if (job.clustering) {
        const hit = load<i32>(job.ends + 4 * k);
        store<f64>(hit, value);
        store<i32>(hit, load<i32>(cells + 4 * point), 8);
        store<i32>(job.ends + 4 * k, hit + HIT);
      } else store<f64>(limit, max<f64>(load<f64>(limit), abs<f64>(value)));
    }
  }
}

/** The input has each relabelling's group for each observation. The output has a number for each relabelling. */
export function relabel(job: Relabelling, input: i32, output: i32, count: i32): void {
  if (REAL !== 8) return;
  const blocks = (job.observations + 3) >> 2;
  choose(job, input, count);
  for (let k: i32 = 0; k < count; k++) {
    store<f64>(output + 8 * k, load<f64>(job.constants));
    store<i32>(job.ends + 4 * k, job.hits + k * job.hitBytes);
  }
  for (let index: i32 = 0, tile = job.data; index < job.tiles; index++, tile += (1 + 4 * blocks) * ROW) {
    tabulate(tile, blocks, job.subsets, false);
    if (job.score === Score.welch) tabulate(tile, blocks, job.subsets + blocks * 16 * ROW, true);
    scoreTile(job, job.cells + 32 * index, output, count);
  }
  if (job.clustering) prepareClustering(job.clustering);
  for (let k: i32 = 0; k < count; k++) {
    const first = job.hits + k * job.hitBytes;
    const end = load<i32>(job.ends + 4 * k);
    for (let hit = first; hit < end; hit += HIT) store<f64>(hit, statisticOf(job, load<f64>(hit)));
    const result = output + 8 * k;
    if (job.clustering) store<f64>(result, largestCluster(job.clustering, first, end));
    else store<f64>(result, statisticOf(job, load<f64>(result)));
  }
}
