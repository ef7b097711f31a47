// The records that the integration kernels read and work in.
import type { RecordTable } from '@larmor/linalg/internal';
import { layouts } from '../kernels.generated.js';
import { gaussLegendre } from '@larmor/mesh/internal';
import { type Accuracy, type FarRule, farRules, lineTolerance } from '../sides/far-rules.js';
import type { PointSide } from '../sides/point-side.js';
import { TriangleSide } from '../sides/triangle-side.js';
import type { Workshop } from './workshop.js';

/** The rows and columns of an operator, and how accurately to integrate between them. */
export interface Integrand {
  readonly test: TriangleSide | PointSide;
  /** The same object as `test` if the operator is symmetric. */
  readonly trial: TriangleSide;
  readonly accuracy: Accuracy;
}

/** The kernels' `Layer`. */
const layers = { single: 0, double: 1, derivative: 2 };

/** A line rule meets at most 18 singularities, with some 20 intervals on each side of each. */
const maxSingularities = 18;
const maxGaussOrder = 16;
const maxNodes = 2 * 20 * maxSingularities * maxGaussOrder;

/** Whether single precision is enough for a tolerance. */
export const allowsSinglePrecision = (tolerance: number): boolean => tolerance >= 1e-6;

function triangleTable(shop: Workshop, side: TriangleSide): RecordTable<string> {
  const { shapes, spheres } = side.frames;
  const count = shapes.length / 3;
  const vectors = shop.float64(side.frames.vectors).byteOffset;
  const table = shop.table(layouts.Triangle, count);
  for (let i = 0; i < count; i++) {
    table.set(i, {
      centreX: spheres[4 * i],
      centreY: spheres[4 * i + 1],
      centreZ: spheres[4 * i + 2],
      radius: spheres[4 * i + 3],
      area: side.area(i),
      length: shapes[3 * i],
      apex: shapes[3 * i + 1],
      width: shapes[3 * i + 2],
      vectors: vectors + 8 * 18 * i,
    });
  }
  return table;
}

function ruleTable(shop: Workshop, rules: FarRule[], single: boolean): RecordTable<string> {
  const table = shop.table(layouts.PairRule, rules.length);
  rules.forEach(({ reach, points, weights }, r) => {
    const values = Array.from(weights).flatMap((weight, p) => {
      const [a, b, c] = points.subarray(3 * p);
      return [weight * a, weight * b, weight * c, b, c];
    });
    const address = shop.allocate(8 * values.length);
    new (single ? Float32Array : Float64Array)(
      shop.buffer as ArrayBuffer,
      address,
      values.length,
    ).set(values);
    table.set(r, { reach, count: weights.length, points: address });
  });
  return table;
}

function nearPair(shop: Workshop, gauss: Float64Array, tolerance: number): RecordTable<string> {
  const perNode = (): Float64Array => shop.float64(maxNodes + 1);
  const lineRule = (): RecordTable<string> =>
    shop.record(layouts.LineRule, {
      tolerance,
      gauss,
      singularities: shop.float64(2 * maxSingularities),
      singularityCount: 0,
      nodes: perNode(),
      weights: perNode(),
      capacity: maxNodes,
      count: 0,
    });
  const probe = shop.record(layouts.Probe, {
    ...{ x: perNode(), y: perNode(), z: perNode() },
    ...{ alongX: perNode(), alongY: perNode(), alongZ: perNode() },
    ...{ hat0: perNode(), hat1: perNode(), hat2: perNode() },
    edges: shop.float64(15),
    rule: lineRule(),
  });
  const record = shop.table(layouts.NearPair, 1);
  record.set(0, {
    probe,
    segmentRule: lineRule(),
    sliceRule: lineRule(),
    corners: shop.float64(9),
    normal: shop.float64(3),
    ends: shop.float64(6),
    moments: shop.float64(6),
    entries: shop.float64(9),
  });
  return record;
}

/** The arguments that all blocks of one operator share. */
export function integrationRecords(
  shop: Workshop,
  { test, trial, accuracy }: Integrand,
): { integrand: RecordTable<string>; workspaces: RecordTable<string> } {
  const rules = farRules(accuracy);
  const single = allowsSinglePrecision(accuracy.tolerance);
  const trialTriangles = triangleTable(shop, trial);
  const integrand = shop.table(layouts.Integrand, 1);
  integrand.set(0, {
    layer: trial.dipoles ? layers.double : test.dipoles ? layers.derivative : layers.single,
    singlePrecision: Number(single),
    trialTriangles,
    ...(test instanceof TriangleSide
      ? { testTriangles: test === trial ? trialTriangles : triangleTable(shop, test) }
      : { testPoints: shop.float64(test.sources) }),
    rules: ruleTable(shop, rules, single),
    ruleCount: rules.length,
  });

  const gauss = shop.float64(
    Array.from({ length: maxGaussOrder }, (_, i) => gaussLegendre(i + 1)).flatMap(
      ({ nodes, weights }) => Array.from(nodes).flatMap((node, k) => [node, weights[k]]),
    ),
  );
  const maxPoints = Math.max(...rules.map(({ weights }) => weights.length));
  const workspaces = shop.table(layouts.Workspace, shop.threads);
  for (let thread = 0; thread < shop.threads; thread++) {
    workspaces.set(thread, {
      near: nearPair(shop, gauss, lineTolerance(accuracy)),
      batch: shop.record(layouts.PairBatch, {
        geometry: shop.allocate(16 * 12),
        testPoints: shop.float64(3 * maxPoints),
        trialPoints: shop.allocate(16 * 3 * maxPoints),
        entries: shop.allocate(16 * 9),
      }),
      queueLengths: shop.int32(rules.length),
      queues: shop.int32((rules.length * trial.elementDofs.length) / 3),
    });
  }
  return { integrand, workspaces };
}
