// Dense blocks of a boundary operator, without the factor 1 / 4π.
import { Span, Table } from '../../../linalg/kernels/span';
import { NearPair } from './near-pair';
import { potentials } from './potentials';
import {
  integrateBatch,
  laneCount,
  loadTest,
  loadTrial,
  PairBatch,
  PairRule,
} from './regular-pairs';
import { Layer, Triangle } from './triangle';

/** What all blocks of one operator share. */
@unmanaged
export class Integrand {
  layer: Layer;
  singlePrecision: i32;
  /** The rows belong to these triangles, or to points with a position and a direction each. */
  testTriangles: Table<Triangle>;
  testPoints: Span<f64>;
  trialTriangles: Table<Triangle>;
  /** By falling reach. */
  rules: Table<PairRule>;
  ruleCount: i32;
}

@unmanaged
export class Workspace {
  near: NearPair;
  batch: PairBatch;
  /** Per rule: the length of its queue, and the queue of trial triangles. */
  queueLengths: Span<i32>;
  queues: Span<i32>;
}

@unmanaged
export class Block {
  /** Per element: its index, then the rows or columns of its three hats. */
  tests: Span<i32>;
  testCount: i32;
  trials: Span<i32>;
  trialCount: i32;
  /** In a symmetric operator the first trial triangles are the test triangles. */
  mirroredCount: i32;
  values: Span<f64>;
  stride: i32;

  /** Adds `factor` times the integrals of test i with trial j, which lie `step` apart. */
  @inline
  add<T extends number>(i: i32, j: i32, entries: Span<T>, step: i32, factor: f64): void {
    this.scatter<T>(i, j, entries, 3 * step, step, factor);
    if (j < this.mirroredCount && j != i) this.scatter<T>(j, i, entries, step, 3 * step, factor);
  }

  @inline
  private scatter<T extends number>(
    i: i32,
    j: i32,
    entries: Span<T>,
    rowStep: i32,
    columnStep: i32,
    factor: f64,
  ): void {
    const columns = this.trials.from(4 * j + 1);
    const first = columns[0];
    const second = columns[1];
    const third = columns[2];
    for (let a = 0; a < 3; a++) {
      const row = this.values.from(this.tests[4 * i + 1 + a] * this.stride);
      const source = entries.from(a * rowStep);
      row[first] += factor * f64(source[0]);
      row[second] += factor * f64(source[columnStep]);
      row[third] += factor * f64(source[2 * columnStep]);
    }
  }
}

/** Integrates one block whose rows belong to triangles. */
export function galerkinBlock(
  task: i32,
  thread: i32,
  blocks: Table<Block>,
  integrand: Integrand,
  workspaces: Table<Workspace>,
): void {
  const block = blocks[task];
  const work = workspaces[thread];
  for (let i = 0; i < block.testCount; i++) {
    sortPairs(block, i, integrand, work);
    for (let r = 0; r < integrand.ruleCount; r++) {
      if (work.queueLengths[r] == 0) continue;
      if (integrand.singlePrecision) integrateQueue<f32>(block, i, r, integrand, work);
      else integrateQueue<f64>(block, i, r, integrand, work);
    }
  }
}

/** Queues each partner of test triangle i for the cheapest rule; integrates close ones at once. */
function sortPairs(block: Block, i: i32, integrand: Integrand, work: Workspace): void {
  const test = integrand.testTriangles[block.tests[4 * i]];
  const lengths = work.queueLengths;
  lengths.clear(integrand.ruleCount);
  for (let j = block.mirroredCount ? i : 0; j < block.trialCount; j++) {
    const trial = integrand.trialTriangles[block.trials[4 * j]];
    const x = test.centreX - trial.centreX;
    const y = test.centreY - trial.centreY;
    const z = test.centreZ - trial.centreZ;
    const trialIsLarger = trial.radius > test.radius;
    const gap = sqrt(x * x + y * y + z * z) - (trialIsLarger ? test.radius : trial.radius);
    const radius = trialIsLarger ? trial.radius : test.radius;
    let r = 0;
    while (r < integrand.ruleCount && gap < integrand.rules[r].reach * radius) r++;
    if (r < integrand.ruleCount) {
      work.queues[r * block.trialCount + lengths[r]] = j;
      lengths[r] += 1;
    } else {
      work.near.integrate(test, trial, integrand.layer);
      block.add<f64>(i, j, work.near.entries, 1, 1);
    }
  }
}

function integrateQueue<T extends number>(
  block: Block,
  i: i32,
  r: i32,
  integrand: Integrand,
  work: Workspace,
): void {
  const lanes = laneCount<T>();
  const test = integrand.testTriangles[block.tests[4 * i]];
  const triangles = integrand.trialTriangles;
  const rule = integrand.rules[r];
  const batch = work.batch;
  const entries = changetype<Span<T>>(batch.entries);
  const length = work.queueLengths[r];
  loadTest<T>(batch, test, rule);
  for (let start = 0; start < length; start += lanes) {
    const queue = work.queues.from(r * block.trialCount + start);
    const used = min(lanes, length - start);
    for (let lane = 0; lane < used; lane++) {
      loadTrial<T>(batch, lane, triangles[block.trials[4 * queue[lane]]], test);
    }
    integrateBatch<T>(batch, rule, integrand.layer);
    for (let lane = 0; lane < used; lane++) {
      const areas = test.area * triangles[block.trials[4 * queue[lane]]].area;
      block.add<T>(i, queue[lane], entries.from(lane), lanes, areas);
    }
  }
}

/** Integrates one block whose rows belong to points. */
export function pointBlock(
  task: i32,
  thread: i32,
  blocks: Table<Block>,
  integrand: Integrand,
  workspaces: Table<Workspace>,
): void {
  const block = blocks[task];
  const near = workspaces[thread].near;
  const probe = near.probe;
  const local = near.corners;
  for (let j = 0; j < block.trialCount; j++) {
    const trial = block.trials.from(4 * j);
    const triangle = integrand.trialTriangles[trial[0]];
    for (let i = 0; i < block.testCount; i++) {
      const point = integrand.testPoints.from(6 * block.tests[4 * i]);
      triangle.place(point, local);
      triangle.rotate(point.from(3), near.normal);
      probe.setPoint(i, local[0], local[1], local[2], near.normal);
    }
    potentials(triangle, integrand.layer, probe, block.testCount);
    for (let i = 0; i < block.testCount; i++) {
      const row = block.values.from(block.tests[4 * i + 1] * block.stride);
      row[trial[1]] += probe.hat0[i];
      row[trial[2]] += probe.hat1[i];
      row[trial[3]] += probe.hat2[i];
    }
  }
}
