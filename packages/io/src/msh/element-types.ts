import { type OtherShape, unsupportedShape } from '../draft/shapes.js';
import type { Scanner } from '../input/scanner.js';

/** A simplex of some order. Its corners come first among its nodes. */
export interface ElementType {
  readonly dimension: number;
  readonly nodeCount: number;
}

/** Gmsh's numbers for the point and the first-order line, triangle and tetrahedron. */
export const LINEAR_TYPES = [15, 1, 2, 4];

/** For each dimension, the node count by type number: orders 1 to 10, complete and incomplete. */
// prettier-ignore
const NODE_COUNTS: readonly Readonly<Record<number, number>>[] = [
  { 15: 1 },
  { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11 },
  { 2: 3, 9: 6, 21: 10, 23: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66,
    20: 9, 22: 12, 24: 15, 52: 18, 53: 21, 54: 24, 55: 27, 56: 30 },
  { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56, 71: 84, 72: 120, 73: 165, 74: 220, 75: 286,
    137: 16, 32: 22, 33: 28, 79: 34, 80: 40, 81: 46, 82: 52, 83: 58 },
];

const SIMPLICES = new Map<number, ElementType>(
  NODE_COUNTS.flatMap((counts, dimension) =>
    Object.entries(counts).map(([type, nodeCount]) => [Number(type), { dimension, nodeCount }]),
  ),
);

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

const OTHER_SHAPES: readonly (readonly [OtherShape, readonly number[]])[] = [
  ['quadrilaterals', [3, 10, 16, ...range(36, 41), ...range(47, 51), ...range(57, 61)]],
  ['hexahedra', [5, 12, 17, ...range(92, 105)]],
  ['prisms', [6, 13, 18, 90, 91, ...range(106, 117)]],
  ['pyramids', [7, 14, 19, ...range(118, 131)]],
  ['polygons', [34]],
  ['polyhedra', [35]],
];

/** The simplex with the type number that a scanner has just read. */
export function elementType(type: number, scanner: Scanner): ElementType {
  const simplex = SIMPLICES.get(type);
  if (simplex) return simplex;
  const other = OTHER_SHAPES.find(([, types]) => types.includes(type));
  throw scanner.error(other ? unsupportedShape(other[0]) : `the element type ${type} is unknown`);
}
