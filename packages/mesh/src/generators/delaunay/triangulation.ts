import { incircle, orient2d } from 'robust-predicates';

/** Stands for a missing twin or segment. */
export const NONE = -1;

/** Cotangents this close to zero count as zero, so that rounding never decides a right angle. */
export const COTANGENT_TOLERANCE = 1e-10;

/** The half-edge after `edge` in its triangle. */
export function next(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** The half-edge before `edge` in its triangle. */
export function previous(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/** The triangle that a half-edge belongs to. */
export function triangleOf(edge: number): number {
  return Math.floor(edge / 3);
}

/**
 * A constrained triangulation that changes in place. Triangle t is counterclockwise and has the
 * half-edges 3t, 3t + 1 and 3t + 2. A segment is a straight piece of the input between two corners;
 * its edges may be split but never flipped. Segments enclose the zones.
 */
export class Triangulation {
  readonly coordinates: number[];
  /** Per half-edge, the vertex where it starts. */
  readonly start: number[];
  /** Per half-edge, the opposite one in the neighbouring triangle. */
  readonly twin: number[];
  /** Per half-edge, the segment that it lies on. */
  readonly segment: number[];
  /** Per triangle, a label that its pieces inherit. */
  readonly zone: number[];
  /** The two corners of each segment. */
  readonly segmentEnds: number[] = [];
  /** Per vertex on a segment, the segments that it lies on. */
  readonly segmentsAt = new Map<number, number[]>();
  /** The vertices of the input come first. */
  readonly cornerCount: number;
  /** Called for each triangle that is made or changed. */
  onChange: (triangle: number) => void = () => {};
  readonly #suspects: number[] = [];

  constructor(coordinates: ArrayLike<number>, cells: ArrayLike<number>, zones: ArrayLike<number>) {
    this.coordinates = Array.from(coordinates);
    this.cornerCount = coordinates.length / 2;
    this.start = Array.from(cells);
    this.zone = Array.from(zones);
    this.segment = this.start.map(() => NONE);
    this.twin = this.start.map(() => NONE);
    const unmatched = new Map<number, number>();
    for (let edge = 0; edge < cells.length; edge++) {
      const key = this.end(edge) * this.cornerCount + this.start[edge];
      const twin = unmatched.get(key);
      if (twin === undefined) {
        unmatched.set(this.start[edge] * this.cornerCount + this.end(edge), edge);
      } else {
        this.#link(edge, twin, NONE);
        unmatched.delete(key);
      }
    }
  }

  get vertexCount(): number {
    return this.coordinates.length / 2;
  }

  get triangleCount(): number {
    return this.zone.length;
  }

  x(vertex: number): number {
    return this.coordinates[2 * vertex];
  }

  y(vertex: number): number {
    return this.coordinates[2 * vertex + 1];
  }

  end(edge: number): number {
    return this.start[next(edge)];
  }

  /** The vertex of the half-edge's triangle that is not on it. */
  apex(edge: number): number {
    return this.start[previous(edge)];
  }

  distance(u: number, v: number): number {
    return Math.sqrt((this.x(u) - this.x(v)) ** 2 + (this.y(u) - this.y(v)) ** 2);
  }

  length(edge: number): number {
    return this.distance(this.start[edge], this.end(edge));
  }

  /** Twice the area between a half-edge and a point; positive on its left, with an exact sign. */
  side(edge: number, x: number, y: number): number {
    const u = this.start[edge];
    const v = this.end(edge);
    // The predicates' y axis points down.
    return -orient2d(this.x(u), this.y(u), this.x(v), this.y(v), x, y);
  }

  /** The cotangent of the angle under which a point on its left sees a half-edge. */
  cotangentFrom(edge: number, x: number, y: number): number {
    const u = this.start[edge];
    const v = this.end(edge);
    const dot = (this.x(u) - x) * (this.x(v) - x) + (this.y(u) - y) * (this.y(v) - y);
    return dot / Math.abs(this.side(edge, x, y));
  }

  /** The cotangent of the angle opposite a half-edge. */
  cotangent(edge: number): number {
    const apex = this.apex(edge);
    return this.cotangentFrom(edge, this.x(apex), this.y(apex));
  }

  /** Whether a point is strictly inside a triangle's circumcircle. */
  encircles(triangle: number, x: number, y: number): boolean {
    const a = this.start[3 * triangle];
    const b = this.start[3 * triangle + 1];
    const c = this.start[3 * triangle + 2];
    return incircle(this.x(a), this.y(a), this.x(b), this.y(b), this.x(c), this.y(c), x, y) > 0;
  }

  /** Makes an edge between two corners a segment, and returns the segment's number. */
  constrain(edge: number): number {
    if (this.segment[edge] !== NONE) return this.segment[edge];
    const segment = this.segmentEnds.length / 2;
    for (const corner of [this.start[edge], this.end(edge)]) {
      this.segmentEnds.push(corner);
      this.segmentsAt.set(corner, [...(this.segmentsAt.get(corner) ?? []), segment]);
    }
    this.#link(edge, this.twin[edge], segment);
    return segment;
  }

  /** Adds a vertex strictly inside a triangle, and keeps the triangulation Delaunay. */
  splitTriangle(triangle: number, x: number, y: number): void {
    const vertex = this.coordinates.push(x, y) / 2 - 1;
    const edge = 3 * triangle;
    const third = this.#fanOut(edge + 2, vertex);
    const second = this.#fanOut(edge + 1, vertex);
    this.start[edge + 2] = vertex;
    this.#link(edge + 1, second + 2, NONE);
    this.#link(second + 1, third + 2, NONE);
    this.#link(third + 1, edge + 2, NONE);
    this.#suspects.push(edge);
    this.onChange(triangle);
    this.#flipSuspects();
  }

  /** Adds a vertex on an edge, and keeps the triangulation Delaunay. */
  splitEdge(edge: number, x: number, y: number): void {
    const vertex = this.coordinates.push(x, y) / 2 - 1;
    const twin = this.twin[edge];
    const segment = this.segment[edge];
    if (segment !== NONE) this.segmentsAt.set(vertex, [segment]);
    const secondHalf = this.#halve(edge, vertex);
    this.#link(edge, twin === NONE ? NONE : this.#halve(twin, vertex), segment);
    this.#link(secondHalf, twin, segment);
    this.#flipSuspects();
  }

  /** Flips edges until the angles opposite each free edge add up to at most π. */
  makeDelaunay(): void {
    for (let edge = 0; edge < this.twin.length; edge++) {
      if (this.twin[edge] < edge) continue;
      this.#suspects.push(edge);
      this.#flipSuspects();
    }
  }

  #link(edge: number, twin: number, segment: number): void {
    this.twin[edge] = twin;
    this.segment[edge] = segment;
    if (twin === NONE) return;
    this.twin[twin] = edge;
    this.segment[twin] = segment;
  }

  /** Hands a half-edge to a new triangle with the given apex, and returns its new number. */
  #fanOut(edge: number, apex: number): number {
    const moved = this.start.length;
    this.start.push(this.start[edge], this.end(edge), apex);
    this.twin.push(NONE, NONE, NONE);
    this.segment.push(NONE, NONE, NONE);
    this.zone.push(this.zone[triangleOf(edge)]);
    this.#link(moved, this.twin[edge], this.segment[edge]);
    this.#suspects.push(moved);
    this.onChange(triangleOf(moved));
    return moved;
  }

  /** Cuts a triangle from a vertex on `edge` to the apex. Returns the second half of `edge`. */
  #halve(edge: number, vertex: number): number {
    const moved = this.#fanOut(next(edge), vertex);
    this.start[next(edge)] = vertex;
    this.#link(next(edge), moved + 1, NONE);
    this.#suspects.push(previous(edge));
    this.onChange(triangleOf(edge));
    return moved + 2;
  }

  #flipSuspects(): void {
    for (let edge = this.#suspects.pop(); edge !== undefined; edge = this.#suspects.pop()) {
      const twin = this.twin[edge];
      if (twin === NONE || this.segment[edge] !== NONE) continue;
      // The exact test ensures that flipping ends; the tolerance settles ties alike in every unit.
      const far = this.apex(twin);
      if (!this.encircles(triangleOf(edge), this.x(far), this.y(far))) continue;
      if (this.cotangent(edge) + this.cotangent(twin) < -COTANGENT_TOLERANCE)
        this.#flip(edge, twin);
    }
  }

  #flip(edge: number, twin: number): void {
    const before = previous(edge);
    const beforeTwin = previous(twin);
    this.start[edge] = this.start[beforeTwin];
    this.start[twin] = this.start[before];
    this.#link(edge, this.twin[beforeTwin], this.segment[beforeTwin]);
    this.#link(twin, this.twin[before], this.segment[before]);
    this.#link(before, beforeTwin, NONE);
    this.#suspects.push(edge, next(edge), twin, next(twin));
    this.onChange(triangleOf(edge));
    this.onChange(triangleOf(twin));
  }
}
