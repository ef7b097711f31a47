import { cellValues, type Coefficient, lumpedMass } from '@larmor/assembly';
import type { Mesh } from '@larmor/mesh';
import type { Magnet } from '../magnet.js';
import { checkVector, type Point, type Vector3 } from '../vectors.js';
import { tensorEntries, TensorTerm } from './local-terms.js';
import type { EnergyTerm } from './term.js';

/**
 * A direction of any length on each cell: one vector, a vector for each region, a function of the
 * point (taken at the centroids), or an array with three numbers for each cell.
 */
export type AxisCoefficient =
  Vector3 | Readonly<Record<string, Vector3>> | ((point: Point) => Vector3) | Float64Array;

/** The parameters of uniaxial anisotropy. */
export interface UniaxialOptions {
  /** Positive for an easy axis, negative for an easy plane. */
  readonly K: Coefficient;
  /** It may be the zero vector where K is zero. */
  readonly axis: AxisCoefficient;
}

/** The energy ∫ K (1 − (a·m)²) for the unit axis a, by the vertex rule, named `anisotropy`. */
export function uniaxialAnisotropy(magnet: Magnet, { K, axis }: UniaxialOptions): EnergyTerm {
  const { mesh } = magnet;
  const a = [0, 1, 2].map((c) => cellValues(mesh, axisComponent(mesh, axis, c)));
  const strength = cellValues(mesh, K).map((value, cell) => {
    if (value === 0) return 0;
    const squaredLength = a[0][cell] ** 2 + a[1][cell] ** 2 + a[2][cell] ** 2;
    if (squaredLength === 0) throw new RangeError(`The axis is the zero vector in cell ${cell}.`);
    return (2 * value) / squaredLength;
  });

  // T_i = ∫ 2K a aᵀ φ_i keeps both axes at a vertex between two grains.
  const tensors = new Float64Array(6 * mesh.vertexCount);
  tensorEntries.forEach(([row, column], k) => {
    const density = strength.map((value, cell) => value * a[row][cell] * a[column][cell]);
    lumpedMass(magnet.space, density).forEach((value, i) => (tensors[6 * i + k] = value));
  });
  return new TensorTerm('anisotropy', mesh, tensors);
}

function axisComponent({ cellCount }: Mesh, axis: AxisCoefficient, c: number): Coefficient {
  const component = (vector: Vector3): number => checkVector(vector, 'The axis')[c];
  if (typeof axis === 'function') return (point) => component(axis(point));
  if (axis instanceof Float64Array) {
    if (axis.length === 3 * cellCount) return axis.filter((_, k) => k % 3 === c);
    throw new RangeError(`The axis has ${axis.length} numbers for ${cellCount} cells.`);
  }
  if (isByRegion(axis)) {
    return Object.fromEntries(Object.entries(axis).map(([name, a]) => [name, component(a)]));
  }
  return component(axis);
}

function isByRegion(axis: unknown): axis is Readonly<Record<string, Vector3>> {
  return axis instanceof Object && !Array.isArray(axis);
}
