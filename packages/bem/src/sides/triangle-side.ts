import { groupBy } from '@larmor/linalg/internal';
import { type TriangleRule, triangleRule } from '@larmor/mesh/internal';
import type { BoundarySpace } from '../space.js';
import { type Accuracy, degreeForGap, type FarRule, farRules } from './far-rules.js';
import type { Side } from './side.js';
import { type TriangleFrames, triangleFrames } from './triangle-frames.js';

/** Steps that spread points evenly over a square, and along every line: 1/p and 1/p² for p³ = p + 1. */
const strides = [0.7548776662466927, 0.5698402909980532];

/** Barycentric coordinates of the corners, and of `count` points inside. */
function landmarks(count: number): Float64Array {
  const points = new Float64Array(3 * (3 + count));
  points[0] = points[4] = points[8] = 1;
  for (let i = 0; i < count; i++) {
    const [u, v] = [(1 / 3 + i * strides[0]) % 1, (1 / 3 + i * strides[1]) % 1];
    points.set(u + v <= 1 ? [1 - u - v, u, v] : [u + v - 1, 1 - u, 1 - v], 9 + 3 * i);
  }
  return points;
}

/** The functions of a boundary space, as layers of charges or of normal dipoles. */
export class TriangleSide implements Side {
  readonly dofCount: number;
  readonly elementDofs: Int32Array;
  readonly dipoles: boolean;
  readonly boxes: Float64Array;
  readonly masses: Float64Array;
  readonly frames: TriangleFrames;
  readonly #corners: { starts: Int32Array; places: Int32Array };
  readonly #accuracy: Accuracy;
  readonly #rules: FarRule[];
  readonly #landmarks: Float64Array[] = [];
  readonly #fineRules: TriangleRule[] = [];

  /** Coordinates are divided by `unit`. */
  constructor(space: BoundarySpace, unit: number, dipoles: boolean, accuracy: Accuracy) {
    const { cellCount } = space.mesh;
    this.dofCount = space.dofCount;
    this.dipoles = dipoles;
    this.frames = triangleFrames(space.mesh, unit);
    this.elementDofs = new Int32Array(3 * cellCount);
    this.boxes = new Float64Array(6 * cellCount);
    this.masses = new Float64Array(space.dofCount);
    const { firstCorner, vectors } = this.frames;
    for (let cell = 0; cell < cellCount; cell++) {
      for (let k = 0; k < 3; k++) {
        const place = space.element === 'P0' ? cell : 3 * cell + ((firstCorner[cell] + k) % 3);
        this.elementDofs[3 * cell + k] = space.cellDofs[place];
        this.masses[space.cellDofs[place]] += this.area(cell) / 3;
        const at = 18 * cell + k;
        this.boxes[6 * cell + k] = Math.min(vectors[at], vectors[at + 3], vectors[at + 6]);
        this.boxes[6 * cell + 3 + k] = Math.max(vectors[at], vectors[at + 3], vectors[at + 6]);
      }
    }
    this.#corners = groupBy(this.elementDofs, space.dofCount);
    this.#accuracy = accuracy;
    this.#rules = farRules(accuracy);
  }

  area(element: number): number {
    const { shapes } = this.frames;
    return (shapes[3 * element] * shapes[3 * element + 2]) / 2;
  }

  support(dofs: Int32Array): number[] {
    const { starts, places } = this.#corners;
    const elements = new Set<number>();
    for (const dof of dofs) {
      for (let k = starts[dof]; k < starts[dof + 1]; k++) elements.add(Math.floor(places[k] / 3));
    }
    return [...elements];
  }

  centre(element: number, point: Float64Array): void {
    for (let c = 0; c < 3; c++) point[c] = this.frames.spheres[4 * element + c];
  }

  addLandmarks(element: number, spacing: number, sources: number[]): void {
    const count = Math.ceil((this.frames.shapes[3 * element] / spacing) ** 2 / 4);
    this.#addPoints(element, (this.#landmarks[count] ??= landmarks(count)), sources);
  }

  addQuadrature(
    element: number,
    { distance, gap }: { distance: number; gap: number },
    sources: number[],
    weights: number[],
  ): void {
    const radius = this.frames.spheres[4 * element + 3];
    const rule =
      this.#rules.find(({ reach }) => distance >= reach * radius) ??
      this.#fineRule(degreeForGap(Math.max(gap, distance - radius) / radius, this.#accuracy));
    this.#addPoints(element, rule.points, sources);
    const area = this.area(element);
    for (let k = 0; k < rule.points.length; k++) {
      weights.push(area * rule.weights[Math.floor(k / 3)] * rule.points[k]);
    }
  }

  #fineRule(degree: number): TriangleRule {
    return (this.#fineRules[degree] ??= triangleRule(degree));
  }

  #addPoints(element: number, barycentric: Float64Array, sources: number[]): void {
    const v = this.frames.vectors;
    const at = 18 * element;
    for (let k = 0; k < barycentric.length; k += 3) {
      for (let c = at; c < at + 3; c++) {
        const offset =
          barycentric[k + 1] * (v[c + 3] - v[c]) + barycentric[k + 2] * (v[c + 6] - v[c]);
        sources.push(v[c] + offset);
      }
      sources.push(v[at + 15], v[at + 16], v[at + 17]);
    }
  }
}
