import type { OtherShape } from '../draft/shapes.js';

/** VTK's numbers for the cell types that need mention by name. */
export const CELL = {
  empty: 0,
  vertex: 1,
  polyVertex: 2,
  line: 3,
  polyLine: 4,
  triangle: 5,
  triangleStrip: 6,
  polygon: 7,
  tetrahedron: 10,
} as const;

/** The first-order simplex of each dimension. */
export const LINEAR_CELLS = [CELL.vertex, CELL.line, CELL.triangle, CELL.tetrahedron];

/** For each dimension: the linear, chained, quadratic, cubic, Lagrange and Bézier simplices. */
const SIMPLICES = [
  [CELL.vertex, CELL.polyVertex],
  [CELL.line, CELL.polyLine, 21, 35, 68, 75],
  [CELL.triangle, CELL.triangleStrip, 22, 34, 69, 76],
  [CELL.tetrahedron, 24, 71, 78],
];

const DIMENSIONS = new Map(
  SIMPLICES.flatMap((types, dimension) => types.map((type) => [type, dimension])),
);

const OTHER_SHAPES: readonly (readonly [OtherShape, readonly number[]])[] = [
  ['quadrilaterals', [8, 9, 23, 28, 30, 70, 77]],
  ['polygons', [CELL.polygon, 36]],
  ['hexahedra', [11, 12, 25, 29, 33, 72, 79]],
  ['prisms', [13, 15, 16, 26, 31, 32, 73, 80]],
  ['pyramids', [14, 27, 37, 74, 81]],
  ['polyhedra', [41, 42]],
];

/** The dimension of a cell made of simplices, the name of another shape, or undefined. */
export function classifyCell(type: number, pointCount: number): number | OtherShape | undefined {
  if (type === CELL.polygon && pointCount <= 3) return 2;
  if (type === CELL.polygon && pointCount === 4) return 'quadrilaterals';
  return DIMENSIONS.get(type) ?? OTHER_SHAPES.find(([, types]) => types.includes(type))?.[0];
}
