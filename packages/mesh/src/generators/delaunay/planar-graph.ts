import { MeshError } from '../../mesh-error.js';
import type { Frame } from './frame.js';

/** Points closer than this share of the polygon's extent are the same point. */
const TOLERANCE = 1e-9;

/** A closed chain of points. */
export interface Ring {
  /** The argument that it came from. */
  readonly name: string;
  /** What to call it in the middle of a sentence. */
  readonly title: string;
  readonly points: readonly (readonly number[])[];
  /** The outline and the holes bound the domain, and may not touch each other; regions may. */
  readonly bounds: boolean;
}

/** Straight segments that meet only at their ends. */
export interface PlanarGraph {
  /** The corners in the frame's coordinates. */
  readonly local: number[];
  /** The corners in the user's coordinates. */
  readonly user: number[];
  /** By `segmentKey`, the rings that run along each segment. */
  readonly segments: Map<number, number[]>;
}

/** More corners than any graph has. */
const KEY_BASE = 2 ** 26;

/** One number for the segment between two corners. */
export function segmentKey(u: number, v: number): number {
  return Math.min(u, v) * KEY_BASE + Math.max(u, v);
}

/** The corners of a segment. */
export function cornersOf(key: number): [number, number] {
  return [Math.floor(key / KEY_BASE), key % KEY_BASE];
}

/** A side of a ring, with the points where others meet it. */
interface Side {
  readonly ring: number;
  readonly from: number;
  readonly to: number;
  readonly stops: number[];
}

class Arrangement {
  readonly local: number[] = [];
  readonly user: number[] = [];
  readonly sides: Side[] = [];
  readonly #rings: readonly Ring[];
  readonly #frame: Frame;

  constructor(rings: readonly Ring[], frame: Frame) {
    this.#rings = rings;
    this.#frame = frame;
    rings.forEach((_, ring) => this.#addRing(ring));
    const low = ({ from, to }: Side, axis: number): number =>
      Math.min(this.local[2 * from + axis], this.local[2 * to + axis]) - TOLERANCE;
    const high = ({ from, to }: Side, axis: number): number =>
      Math.max(this.local[2 * from + axis], this.local[2 * to + axis]);
    const sweep = this.sides.toSorted((p, q) => low(p, 0) - low(q, 0));
    sweep.forEach((p, i) => {
      for (let j = i + 1; j < sweep.length && low(sweep[j], 0) <= high(p, 0); j++) {
        const q = sweep[j];
        if (low(p, 1) > high(q, 1) || low(q, 1) > high(p, 1)) continue;
        if (p.from < q.from) this.#intersect(p, q);
        else this.#intersect(q, p);
      }
    });
  }

  distance(u: number, v: number): number {
    const { local } = this;
    return Math.hypot(local[2 * u] - local[2 * v], local[2 * u + 1] - local[2 * v + 1]);
  }

  #addRing(ring: number): void {
    const corners: number[] = [];
    const repeats = (u: number, v: number): boolean => this.distance(u, v) <= TOLERANCE;
    for (const [x, y] of this.#rings[ring].points) {
      this.user.push(x, y);
      const corner = this.local.push(this.#frame.toLocal(x, 0), this.#frame.toLocal(y, 1)) / 2 - 1;
      if (corners.length === 0 || !repeats(corner, corners[corners.length - 1]))
        corners.push(corner);
    }
    while (corners.length > 1 && repeats(corners[0], corners[corners.length - 1])) corners.pop();
    if (corners.length < 3) {
      throw new MeshError(`${this.#rings[ring].name} must hold at least 3 different points.`);
    }
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % corners.length];
      this.sides.push({ ring, from, to, stops: [from, to] });
    });
  }

  /** The signed distance of a point from a side's line. */
  #offset({ from, to }: Side, point: number): number {
    const { local } = this;
    const cross =
      (local[2 * to] - local[2 * from]) * (local[2 * point + 1] - local[2 * from + 1]) -
      (local[2 * to + 1] - local[2 * from + 1]) * (local[2 * point] - local[2 * from]);
    return cross / this.distance(from, to);
  }

  #touches(side: Side, point: number): boolean {
    if (point === side.from || point === side.to) return false;
    const reach = Math.max(this.distance(side.from, point), this.distance(side.to, point));
    return (
      Math.abs(this.#offset(side, point)) <= TOLERANCE &&
      reach <= this.distance(side.from, side.to) + TOLERANCE
    );
  }

  /** Records where two sides meet. A crossing is placed on p, which belongs to the earlier ring. */
  #intersect(p: Side, q: Side): void {
    const onP = [q.from, q.to].filter((point) => this.#touches(p, point));
    const onQ = [p.from, p.to].filter((point) => this.#touches(q, point));
    if (onP.length + onQ.length === 0) {
      if (p.to === q.from || q.to === p.from) return;
      const s = this.#offset(q, p.from);
      const t = this.#offset(q, p.to);
      if (s * t >= 0 || this.#offset(p, q.from) * this.#offset(p, q.to) >= 0) return;
      // Sides on one line, apart from rounding, cannot cross without touching.
      if (Math.abs(s - t) <= TOLERANCE) return;
      onP.push(this.#addPoint(p, s / (s - t)));
      onQ.push(onP[0]);
    }
    this.#checkContact(p, q, [...onP, ...onQ][0]);
    p.stops.push(...onP);
    q.stops.push(...onQ);
  }

  #addPoint({ from, to }: Side, share: number): number {
    for (const points of [this.local, this.user]) {
      for (const axis of [0, 1]) {
        const start = points[2 * from + axis];
        points.push(start + share * (points[2 * to + axis] - start));
      }
    }
    return this.local.length / 2 - 1;
  }

  #checkContact(p: Side, q: Side, point: number): void {
    const first = this.#rings[p.ring];
    const second = this.#rings[q.ring];
    if (first !== second && !(first.bounds && second.bounds)) return;
    const place = this.#frame.describe(this.local[2 * point], this.local[2 * point + 1]);
    const fault = first === second ? 'intersects itself' : `touches or crosses ${first.title}`;
    throw new MeshError(`${second.name} ${fault} at ${place}.`);
  }
}

/** Cuts the rings' sides wherever they meet, and merges the points and pieces that coincide. */
export function planarGraph(rings: readonly Ring[], frame: Frame): PlanarGraph {
  const arrangement = new Arrangement(rings, frame);
  const { local, user, sides } = arrangement;

  // Of points that coincide the earliest stands for all, so the outline keeps its coordinates.
  const merged = Int32Array.from({ length: local.length / 2 }, (_, point) => point);
  const root = (point: number): number => (merged[point] === point ? point : root(merged[point]));
  for (const { from, stops } of sides) {
    stops.sort((u, v) => arrangement.distance(from, u) - arrangement.distance(from, v));
    for (let i = 1; i < stops.length; i++) {
      if (arrangement.distance(stops[i - 1], stops[i]) > 2 * TOLERANCE) continue;
      const [u, v] = [root(stops[i - 1]), root(stops[i])];
      merged[Math.max(u, v)] = Math.min(u, v);
    }
  }

  const graph: PlanarGraph = { local: [], user: [], segments: new Map() };
  const numbers = new Map<number, number>();
  const cornerFor = (point: number): number => {
    const known = numbers.get(point);
    if (known !== undefined) return known;
    graph.local.push(local[2 * point], local[2 * point + 1]);
    graph.user.push(user[2 * point], user[2 * point + 1]);
    return numbers.set(point, numbers.size).size - 1;
  };
  for (const { ring, stops } of sides) {
    const corners = stops.map((point) => cornerFor(root(point)));
    for (let i = 1; i < corners.length; i++) {
      if (corners[i - 1] === corners[i]) continue;
      const key = segmentKey(corners[i - 1], corners[i]);
      graph.segments.set(key, [...(graph.segments.get(key) ?? []), ring]);
    }
  }
  return graph;
}
