import { quote } from '../format-error.js';
import { isScalarType } from '../input/scalar-types.js';
import type { Source } from '../input/source.js';
import type { DataArray, MeshData } from '../mesh-data.js';
import { CELL } from './cell-types.js';
import { type CellList, joinPieces, type Piece } from './pieces.js';
import { XmlArrays } from './xml-arrays.js';
import { childNamed, childrenNamed, countOf, parseXml, type XmlElement } from './xml.js';

/** The elements that list a piece's cells, in the order of its cell data, with their cell type. */
const CELL_LISTS = new Map<string, number | undefined>([
  ['Cells', undefined],
  ['Verts', CELL.polyVertex],
  ['Lines', CELL.polyLine],
  ['Polys', CELL.polygon],
  ['Strips', CELL.triangleStrip],
]);

const FORMATS = new Map([
  ['UnstructuredGrid', 'vtu'],
  ['PolyData', 'vtp'],
]);

interface XmlFile {
  readonly source: Source;
  readonly arrays: XmlArrays;
}

/** A section's array with a name, or else its first. */
function findArray(source: Source, piece: XmlElement, section: string, name?: string): XmlElement {
  const array = childrenNamed(childNamed(piece, section), 'DataArray').find(
    ({ attributes }) => name === undefined || attributes.get('Name')?.toLowerCase() === name,
  );
  if (array) return array;
  throw source.error(
    `the piece has no ${name ?? 'coordinate'} array in <${section}>`,
    piece.offset,
  );
}

/** The numeric arrays of a section, each with `tuples` tuples, or as many as it says. */
function readSection(
  { source, arrays }: XmlFile,
  section: XmlElement | undefined,
  tuples?: number,
): Map<string, DataArray> {
  const named = new Map<string, DataArray>();
  for (const array of childrenNamed(section, 'DataArray')) {
    if (!isScalarType(array.attributes.get('type') ?? '')) continue;
    const components = Math.max(1, countOf(source, array, 'NumberOfComponents', 1));
    const count = components * (tuples ?? countOf(source, array, 'NumberOfTuples', 0));
    named.set(array.attributes.get('Name') ?? '', {
      components,
      values: arrays.read(array, count),
    });
  }
  return named;
}

function readCellLists({ source, arrays }: XmlFile, piece: XmlElement): CellList[] {
  return [...CELL_LISTS].flatMap(([section, type]) => {
    const count = countOf(source, piece, `NumberOf${section}`, 0);
    if (count === 0) return [];
    const array = (name: string): XmlElement => findArray(source, piece, section, name);
    const ends = arrays.read(array('offsets'), count);
    const size = ends[count - 1];
    if (!Number.isSafeInteger(size) || size < 0) {
      throw arrays.error(array('offsets'), `ends with ${size}`);
    }
    return {
      ends,
      connectivity: arrays.read(array('connectivity'), size),
      types: type ?? arrays.read(array('types'), count),
      offset: array('connectivity').offset,
    };
  });
}

function readPiece(file: XmlFile, piece: XmlElement): Piece {
  const { source, arrays } = file;
  const pointCount = countOf(source, piece, 'NumberOfPoints');
  const points = findArray(source, piece, 'Points');
  if (countOf(source, points, 'NumberOfComponents', 3) !== 3) {
    throw arrays.error(points, 'must have three coordinates for each point');
  }
  const cellLists = readCellLists(file, piece);
  const cellCount = cellLists.reduce((sum, { ends }) => sum + ends.length, 0);
  return {
    points: arrays.read(points, 3 * pointCount),
    offset: points.offset,
    cellLists,
    pointData: readSection(file, childNamed(piece, 'PointData'), pointCount),
    cellData: readSection(file, childNamed(piece, 'CellData'), cellCount),
  };
}

/** Reads VTK's XML formats for unstructured grids (VTU) and for surfaces and curves (VTP). */
export function readVtu(source: Source): MeshData {
  const root = parseXml(source);
  if (root.name !== 'VTKFile') {
    throw source.error(`XML with the root ${quote(root.name)} is not a VTK file`, root.offset);
  }
  const type = root.attributes.get('type') ?? '';
  const format = FORMATS.get(type);
  if (!format) {
    const fix = /^(Collection|PUns|PPoly)/.test(type)
      ? 'give one of the files that it lists'
      : 'save the mesh as VTU';
    throw source.error(`the VTK type ${quote(type)} is not supported; ${fix}`, root.offset);
  }
  const dataSet = childNamed(root, type);
  const pieces = childrenNamed(dataSet, 'Piece').filter(
    (piece) => countOf(source, piece, 'NumberOfPoints') > 0,
  );
  if (pieces.length === 0) throw source.error('the file has no piece with points', root.offset);
  const file = { source, arrays: new XmlArrays(source, root) };
  return joinPieces(
    source,
    pieces.map((piece) => readPiece(file, piece)),
    readSection(file, childNamed(dataSet, 'FieldData')),
    `${format}-${file.arrays.encodingOf(findArray(source, pieces[0], 'Points'))}`,
  );
}
