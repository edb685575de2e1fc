// The largest cluster among the points of a map that passed a threshold, by merging sets.
//
// The points come as "hits": a statistic of 8 bytes, then the point's cell in the grid. Each gets a "node", and its
// cell is marked with that node's address plus a tag for its sign. Cells that no point has pad the grid, so a step
// to a neighbour needs no check of bounds.

export const HIT: i32 = 12;
const NODE: i32 = 32;
// The places of a node's fields. The first is its parent.
const SIZE: usize = 4;
const VALUE: usize = 8;
const CREDIT: usize = 16;
const NEXT: usize = 24;
const SOURCE: usize = 28;

// @unmanaged
export class Clustering {
  /** An integer for each cell. All are 0 between maps. */
  marks: i32;
  cells: i32;
  /** The cells of one channel. */
  plane: i32;
  /** Where each channel's steps begin, and then where the last one's end. A step is the bytes between two marks. */
  steps: i32;
  nodes: i32;
  /** The thresholds of TFCE, or 0 for the mass. */
  levels: i32;
  /** The first threshold, and the distance between two. */
  ladder: i32;
  /** For each number of thresholds, the sum of their weights. */
  credits: i32;
  /** For each size of a cluster, its weight. */
  extents: i32;
  /** For each number of thresholds, a list of the nodes that pass just so many. All are empty between maps. */
  buckets: i32;
}

export function prepareClustering(job: Clustering): void {
  memory.fill(job.marks, 0, 4 * job.cells);
  memory.fill(job.buckets, 0, 4 * (job.levels + 1));
}

// @inline
function rootOf(node: i32): i32 {
  for (let parent = load<i32>(node); parent !== node; parent = load<i32>(node)) {
    const above = load<i32>(parent);
    store<i32>(node, above);
    node = above;
  }
  return node;
}

// @inline
function tagOf(hit: i32): i32 {
  return 1 + ((load<f64>(hit) < 0) as i32);
}

// @inline
function markOf(job: Clustering, hit: i32): i32 {
  return job.marks + 4 * load<i32>(hit, 8);
}

// @inline
function stepsOf(job: Clustering, hit: i32): i32 {
  return job.steps + 4 * (load<i32>(hit, 8) / job.plane);
}

/** The hits come in the order of their cells, so the steps that lead back are enough. */
function largestMass(job: Clustering, first: i32, end: i32): f64 {
  let best: f64 = 0;
  for (let hit = first, node = job.nodes; hit < end; hit += HIT, node += NODE) {
    const tag = tagOf(hit);
    const mark = markOf(job, hit);
    const steps = stepsOf(job, hit);
    let root = node;
    let mass = abs<f64>(load<f64>(hit));
    store<i32>(node, node);
    for (let step = load<i32>(steps), last = load<i32>(steps, 4); step < last; step += 4) {
      const near = load<i32>(mark + load<i32>(step));
      if ((near & tag) === 0) continue;
      const other = rootOf(near - tag);
      if (other === root) continue;
      store<i32>(root, other);
      mass += load<f64>(other, VALUE);
      root = other;
    }
    store<f64>(root, mass, VALUE);
    store<i32>(mark, root + tag);
    if (mass > best) best = mass;
  }
  return best;
}

/** The best score in a cluster, once it has earned its due for the thresholds down to those that `credit` sums. */
// @inline
function scoreAt(job: Clustering, root: i32, credit: f64): f64 {
  const extent = load<f64>(job.extents + 8 * load<i32>(root, SIZE));
  return load<f64>(root, VALUE) + extent * (load<f64>(root, CREDIT) - credit);
}

// @inline
function addNode(job: Clustering, node: i32, credit: f64): void {
  const hit = load<i32>(node, SOURCE);
  const tag = tagOf(hit);
  const mark = markOf(job, hit);
  const steps = stepsOf(job, hit);
  let root = node;
  let size = 1;
  let score: f64 = 0;
  store<i32>(node, node);
  for (let step = load<i32>(steps), last = load<i32>(steps, 4); step < last; step += 4) {
    const near = load<i32>(mark + load<i32>(step));
    if ((near & tag) === 0) continue;
    const other = rootOf(near - tag);
    if (other === root) continue;
    score = max<f64>(score, scoreAt(job, other, credit));
    const added = load<i32>(other, SIZE);
    const joined = added >= size ? other : root;
    store<i32>(root, joined);
    store<i32>(other, joined);
    size += added;
    root = joined;
  }
  store<i32>(root, size, SIZE);
  store<f64>(root, score, VALUE);
  store<f64>(root, credit, CREDIT);
  store<i32>(mark, root + tag);
}

/** The threshold falls, and clusters only grow. So each point is visited once, however many thresholds there are. */
function largestTfce(job: Clustering, first: i32, end: i32): f64 {
  let top = 0;
  let stop = job.nodes;
  for (let hit = first; hit < end; hit += HIT, stop += NODE) {
    const passed = ceil<f64>((abs<f64>(load<f64>(hit)) - load<f64>(job.ladder)) / load<f64>(job.ladder, 8));
    const level = max<f64>(1, min<f64>(passed, job.levels as f64)) as i32;
    store<i32>(stop, hit, SOURCE);
    store<i32>(stop, load<i32>(job.buckets + 4 * level), NEXT);
    store<i32>(job.buckets + 4 * level, stop);
    top = max<i32>(top, level);
  }
  for (let level = top; level > 0; level--) {
    const bucket = job.buckets + 4 * level;
    for (let node = load<i32>(bucket); node !== 0; node = load<i32>(node, NEXT))
      addNode(job, node, load<f64>(job.credits + 8 * level));
    store<i32>(bucket, 0);
  }
  let best: f64 = 0;
  for (let node = job.nodes; node < stop; node += NODE)
    if (load<i32>(node) === node) best = max<f64>(best, scoreAt(job, node, 0));
  return best;
}

/** The largest mass of a cluster, or the largest TFCE score of a point, without its sign. */
export function largestCluster(job: Clustering, first: i32, end: i32): f64 {
  const best = job.levels > 0 ? largestTfce(job, first, end) : largestMass(job, first, end);
  for (let hit = first; hit < end; hit += HIT) store<i32>(markOf(job, hit), 0);
  return best;
}
