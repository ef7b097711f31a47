import { finishMesh } from './draft/finish-mesh.js';
import { MeshDraft } from './draft/mesh-draft.js';
import { type OtherShape, unsupportedShape } from './draft/shapes.js';
import { readElement, readNode } from './draft/text-records.js';
import { parseDecimal } from './input/decimal.js';
import { Scanner } from './input/scanner.js';
import type { Source } from './input/source.js';
import type { MeshData } from './mesh-data.js';

/** Keywords for cells end in their order, as in `TrianglesP2` and `HexahedraQ2`. */
const CELL_KEYWORD = /^([a-z]+)(?:[pq]([1-9]))?$/;

const SIMPLICES = new Map([
  ['edges', 1],
  ['triangles', 2],
  ['tetrahedra', 3],
  ['tetrahedrons', 3],
]);

const OTHER_SHAPES = new Map<string, OtherShape>([
  ['quadrilaterals', 'quadrilaterals'],
  ['quadrangles', 'quadrilaterals'],
  ['hexahedra', 'hexahedra'],
  ['hexaedra', 'hexahedra'],
  ['prisms', 'prisms'],
  ['pentahedra', 'prisms'],
  ['pyramids', 'pyramids'],
  ['polygons', 'polygons'],
  ['polyhedra', 'polyhedra'],
]);

function readVertices(scanner: Scanner, draft: MeshDraft, axes: number): void {
  for (let left = scanner.count('vertices', axes + 1); left > 0; left--) {
    readNode(scanner, draft, axes);
    scanner.integer();
  }
}

/** The nodes of a simplex: the binomial coefficient of order + dimension over dimension. */
function nodeCountOf(dimension: number, order: number): number {
  return dimension === 0
    ? 1
    : (nodeCountOf(dimension - 1, order) * (order + dimension)) / dimension;
}

/** Each element ends with its reference, which is its group. */
function readElements(scanner: Scanner, draft: MeshDraft, dimension: number, order: number): void {
  const count = scanner.count('elements', dimension + 2);
  // After SetOrder, Gmsh writes second-order elements under the keywords of the first order.
  const startsLine = scanner.atLineEnd() && !scanner.atEnd();
  const isQuadratic =
    order === 1 && startsLine && scanner.wordsOnLine() === nodeCountOf(dimension, 2) + 1;
  const nodeCount = nodeCountOf(dimension, isQuadratic ? 2 : order);
  for (let i = 0; i < count; i++) {
    const element = readElement(scanner, draft, dimension, nodeCount);
    draft.group(scanner.integer()).push(element);
  }
}

/** Skips the numbers and quoted texts after a keyword that does not concern the mesh. */
function skipSection(scanner: Scanner): void {
  if (scanner.atEnd()) {
    throw scanner.error('the file ends after this keyword; it is truncated');
  }
  for (;;) {
    const word = scanner.peek(() => scanner.word());
    if (word.startsWith('"')) scanner.line();
    else if (parseDecimal(word) !== undefined) scanner.skipWord();
    else return;
  }
}

/** Reads the text format of Medit, MMG and FreeFEM. */
export function readMedit(source: Source): MeshData {
  const scanner = new Scanner(source, { comment: '#' });
  const draft = new MeshDraft(source, 1);
  let axes = 3;
  while (!scanner.atEnd() && !scanner.accept('End')) {
    const keyword = scanner.word().toLowerCase();
    const [, shape = '', order = 1] = CELL_KEYWORD.exec(keyword) ?? [];
    const dimension = SIMPLICES.get(shape);
    const other = OTHER_SHAPES.get(shape);
    if (dimension) readElements(scanner, draft, dimension, Number(order));
    else if (other) {
      if (scanner.integer() !== 0) throw scanner.error(unsupportedShape(other));
    } else if (keyword === 'vertices') readVertices(scanner, draft, axes);
    else if (keyword === 'dimension') {
      axes = scanner.integer();
      if (axes < 1 || axes > 3) throw scanner.unexpected('a dimension from 1 to 3');
    } else if (/^[a-z]\w*$/.test(keyword)) skipSection(scanner);
    else throw scanner.unexpected('a keyword such as Vertices');
  }
  return finishMesh(draft, 'medit');
}
