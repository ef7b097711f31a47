import { MeshError } from '../../mesh-error.js';
import { cosineAt, sharpCorner, splitShare } from './segments.js';
import { COTANGENT_TOLERANCE, NONE, type Triangulation, triangleOf } from './triangulation.js';

/** The wanted edge length at a point. */
export type SizeField = (x: number, y: number) => number;

/** What Delaunay refinement must reach. */
export interface RefinementGoal {
  readonly size: SizeField;
  /** In radians. */
  readonly minAngle: number;
  /** Whether the angles opposite segments must be at most 90°; otherwise 120° will do. */
  readonly weaklyAcute: boolean;
  /** A length of the order of the domain's. */
  readonly unit: number;
  /** Gives up beyond this many triangles. */
  readonly maxTriangles: number;
  /** The message for giving up at a point. */
  readonly describeFailure: (x: number, y: number) => string;
  /** Moves a new vertex of a segment outwards, onto a convex boundary. */
  readonly snap?: (x: number, y: number) => [number, number];
}

/** Circumradius over size. An equilateral triangle has 0.58 and half a square 0.71. */
const MAX_RADIUS = 0.76;
/** Edges up to this multiple of the size are part of the advancing front. */
const FRONT_LENGTH = 1.48;
/** Relative to the unit; rounding would spoil the angles of anything smaller. */
const SHORTEST_EDGE = 1e-12;

/**
 * Ruppert's Delaunay refinement with off-centres (Üngör). A new vertex goes on the bisector of a
 * bad triangle's shortest edge, no further out than the circumcentre, where it makes a triangle of
 * the wanted size. Rows of nearly equilateral triangles then advance from the segments.
 */
class Refinement {
  readonly #mesh: Triangulation;
  readonly #goal: RefinementGoal;
  readonly #cotangentLimit: number;
  readonly #encroached: number[] = [];
  readonly #queued: boolean[] = [];
  #queue: number[] = [];

  constructor(mesh: Triangulation, goal: RefinementGoal) {
    this.#mesh = mesh;
    this.#goal = goal;
    this.#cotangentLimit = goal.weaklyAcute ? -COTANGENT_TOLERANCE : -0.577;
  }

  /** With `frontOnly`, leaves large triangles alone until the front reaches them. */
  run(frontOnly: boolean): void {
    this.#mesh.onChange = (triangle) => this.#enqueue(triangle);
    for (let t = 0; t < this.#mesh.triangleCount; t++) this.#enqueue(t);
    while (this.#queue.length > 0) {
      const round = this.#queue;
      this.#queue = [];
      for (const triangle of round) {
        this.#splitEncroached();
        this.#queued[triangle] = false;
        this.#improve(triangle, frontOnly);
      }
    }
    this.#mesh.onChange = () => {};
  }

  #enqueue(triangle: number): void {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) this.#encroached.push(edge);
    if (this.#queued[triangle]) return;
    this.#queued[triangle] = true;
    this.#queue.push(triangle);
  }

  #splitEncroached(): void {
    const mesh = this.#mesh;
    for (let edge = this.#encroached.pop(); edge !== undefined; edge = this.#encroached.pop()) {
      if (mesh.segment[edge] !== NONE && mesh.cotangent(edge) < this.#cotangentLimit) {
        this.#splitSegment(edge);
      }
    }
  }

  #splitSegment(edge: number): void {
    const mesh = this.#mesh;
    this.#checkProgress(edge);
    const share = splitShare(mesh, edge, this.#goal.unit);
    const u = mesh.start[edge];
    const v = mesh.end(edge);
    const x = mesh.x(u) + share * (mesh.x(v) - mesh.x(u));
    const y = mesh.y(u) + share * (mesh.y(v) - mesh.y(u));
    if (this.#goal.snap) mesh.splitEdge(edge, ...this.#goal.snap(x, y));
    else mesh.splitEdge(edge, x, y);
  }

  #checkProgress(edge: number): void {
    const mesh = this.#mesh;
    const { maxTriangles, unit, describeFailure } = this.#goal;
    if (mesh.triangleCount <= maxTriangles && mesh.length(edge) > SHORTEST_EDGE * unit) return;
    throw new MeshError(describeFailure(mesh.x(mesh.start[edge]), mesh.y(mesh.start[edge])));
  }

  #improve(triangle: number, frontOnly: boolean): void {
    const mesh = this.#mesh;
    let edge = 3 * triangle;
    if (mesh.length(3 * triangle + 1) < mesh.length(edge)) edge = 3 * triangle + 1;
    if (mesh.length(3 * triangle + 2) < mesh.length(edge)) edge = 3 * triangle + 2;
    const u = mesh.start[edge];
    const v = mesh.end(edge);
    const w = mesh.apex(edge);
    const half = mesh.length(edge) / 2;
    const size = this.#goal.size(
      (mesh.x(u) + mesh.x(v) + mesh.x(w)) / 3,
      (mesh.y(u) + mesh.y(v) + mesh.y(w)) / 3,
    );

    // Heights above the edge's midpoint, in units of half the edge.
    const circumcentre = mesh.cotangent(edge);
    const tooLarge = half * Math.sqrt(1 + circumcentre ** 2) > MAX_RADIUS * size;
    if (!tooLarge && circumcentre * Math.tan(this.#angleBound(u, v)) <= 1) return;
    let height = Math.min(circumcentre, 0.95 / Math.tan(this.#goal.minAngle / 2));
    if (2 * half > FRONT_LENGTH * size) {
      if (frontOnly) return;
    } else if (tooLarge) {
      height = Math.min(height, Math.sqrt(Math.max(3, (size / half) ** 2 - 1)));
    }

    this.#checkProgress(edge);
    const x = (mesh.x(u) + mesh.x(v) - height * (mesh.y(v) - mesh.y(u))) / 2;
    const y = (mesh.y(u) + mesh.y(v) + height * (mesh.x(v) - mesh.x(u))) / 2;
    this.#insert(triangle, x, y);
    this.#enqueue(triangle);
  }

  /**
   * The smallest angle allowed opposite the edge uv. Across a sharp corner of angle α, refinement
   * can only be relied on to reach arctan(sin α / (2 − cos α)) (Miller, Pav and Walkington).
   */
  #angleBound(u: number, v: number): number {
    const mesh = this.#mesh;
    let bound = this.#goal.minAngle;
    if (!mesh.segmentsAt.has(u)) return bound;
    for (const segment of mesh.segmentsAt.get(u) ?? []) {
      const corner = sharpCorner(mesh, segment, u, v);
      if (corner === NONE) continue;
      const angle = Math.acos(Math.min(1, cosineAt(mesh, corner, u, v)));
      bound = Math.min(bound, 0.9 * Math.atan2(Math.sin(angle), 2 - Math.cos(angle)));
    }
    return bound;
  }

  /** Inserts a point of a triangle's circumcircle, or splits the segment that it encroaches on. */
  #insert(triangle: number, x: number, y: number): void {
    const mesh = this.#mesh;
    // The triangles that the point would replace form a tree, entered through these half-edges.
    const entered = [3 * triangle];
    let host = NONE;
    let hostEdge = NONE;
    for (const entry of entered) {
      const current = triangleOf(entry);
      let inside = true;
      let touched = NONE;
      for (let edge = 3 * current; edge < 3 * current + 3; edge++) {
        const side = mesh.side(edge, x, y);
        if (side < 0) inside = false;
        if (side === 0) touched = edge;
        if (mesh.segment[edge] !== NONE) {
          if (side > 0 && mesh.cotangentFrom(edge, x, y) >= this.#cotangentLimit) continue;
          this.#splitSegment(edge);
          return;
        }
        if (edge === entry && current !== triangle) continue;
        if (mesh.encircles(triangleOf(mesh.twin[edge]), x, y)) entered.push(mesh.twin[edge]);
      }
      if (!inside) continue;
      host = current;
      hostEdge = touched;
    }
    if (host === NONE) throw new MeshError(this.#goal.describeFailure(x, y));
    if (hostEdge === NONE) mesh.splitTriangle(host, x, y);
    else mesh.splitEdge(hostEdge, x, y);
  }
}

/** Adds vertices to a constrained Delaunay triangulation until it meets the goal. */
export function refineDelaunay(mesh: Triangulation, goal: RefinementGoal): void {
  const refinement = new Refinement(mesh, goal);
  refinement.run(true);
  refinement.run(false);
}
