import { quote } from '../format-error.js';
import { Scanner } from '../input/scanner.js';
import type { Source } from '../input/source.js';
import type { DataArray, MeshData } from '../mesh-data.js';
import { CELL } from './cell-types.js';
import { LegacyArrays } from './legacy-arrays.js';
import { type CellList, joinPieces, type Piece } from './pieces.js';

/** The lists of POLYDATA, in the order of its cell data, with their cell type. */
const POLY_LISTS = new Map<string, number>([
  ['VERTICES', CELL.polyVertex],
  ['LINES', CELL.polyLine],
  ['POLYGONS', CELL.polygon],
  ['TRIANGLE_STRIPS', CELL.triangleStrip],
]);

type Cells = Omit<CellList, 'types'>;

function readHeader(scanner: Scanner): { format: string; binary: boolean } {
  const version = /version\s*(\d+\.\d+)/i.exec(scanner.line())?.[1];
  if (!version) throw scanner.unexpected('"# vtk DataFile Version" and a number');
  // The title may be blank, or be anything else.
  const start = scanner.peek(() => `${scanner.word()} ${scanner.word()}`);
  if (!/^(ascii|binary) dataset$/i.test(start)) scanner.line();
  const encoding = scanner.word().toLowerCase();
  if (encoding !== 'ascii' && encoding !== 'binary') throw scanner.unexpected('ASCII or BINARY');
  scanner.expect('DATASET');
  const type = scanner.word();
  if (!/^(unstructured_grid|polydata)$/i.test(type)) {
    const fix = 'save the mesh as an UNSTRUCTURED_GRID of triangles or tetrahedra';
    throw scanner.error(`the data set ${quote(type)} is not supported; ${fix}`);
  }
  return { format: `vtk-${version}-${encoding}`, binary: encoding === 'binary' };
}

/** Before version 5, each cell is its number of points followed by them. */
function readCountedCells(
  arrays: LegacyArrays,
  count: number,
  size: number,
  offset: number,
): Cells {
  const { scanner } = arrays;
  const ends = new Float64Array(scanner.checkCount(count, 'cells', 2));
  const values = arrays.read(size, 1, 'int');
  let [read, written] = [0, 0];
  for (let cell = 0; cell < count; cell++) {
    const points = values[read++];
    if (!(Number.isInteger(points) && points >= 0 && read + points <= size)) {
      throw scanner.source.error(`cell ${cell} does not fit the list's ${size} numbers`, offset);
    }
    for (let k = 0; k < points; k++) values[written++] = values[read++];
    ends[cell] = written;
  }
  if (read === size) return { ends, connectivity: values.subarray(0, written), offset };
  throw scanner.source.error(`the cells take ${read} numbers instead of ${size}`, offset);
}

function readCells(arrays: LegacyArrays): Cells {
  const { scanner } = arrays;
  const offset = scanner.mark;
  const [count, size] = [scanner.integer(), scanner.integer()];
  if (!scanner.accept('OFFSETS')) return readCountedCells(arrays, count, size, offset);
  const ends = arrays.read(count, 1).subarray(1);
  scanner.expect('CONNECTIVITY');
  return { ends, connectivity: arrays.read(size, 1), offset };
}

/** Reads everything before the point and cell data. */
function readGeometry(
  arrays: LegacyArrays,
  fieldData: Map<string, DataArray>,
): Pick<Piece, 'points' | 'offset' | 'cellLists'> {
  const { scanner } = arrays;
  const lists = new Map<string, CellList>();
  let points: Float64Array = new Float64Array(0);
  let offset = 0;
  while (!/^((point|cell)_data)?$/i.test(scanner.peek(() => scanner.word()))) {
    const keyword = scanner.word().toUpperCase();
    const types = POLY_LISTS.get(keyword);
    if (types !== undefined) lists.set(keyword, { ...readCells(arrays), types });
    else if (keyword === 'FIELD') arrays.readField(fieldData);
    else if (keyword === 'POINTS')
      [offset, points] = [scanner.mark, arrays.read(scanner.integer(), 3)];
    else if (keyword === 'CELLS') {
      const cells = readCells(arrays);
      scanner.expect('CELL_TYPES');
      lists.set(keyword, {
        ...cells,
        types: arrays.read(expectCount(scanner, cells.ends.length), 1, 'int'),
      });
    } else throw scanner.unexpected('a keyword such as POINTS or CELLS');
  }
  const cellLists = ['CELLS', ...POLY_LISTS.keys()].flatMap((name) => lists.get(name) ?? []);
  return { points, offset, cellLists };
}

function expectCount(scanner: Scanner, count: number): number {
  if (scanner.integer() !== count) throw scanner.unexpected(`the count ${count}`);
  return count;
}

/** Reads VTK's legacy format, versions 1.0 to 5.1: unstructured grids and POLYDATA. */
export function readLegacyVtk(source: Source): MeshData {
  const scanner = new Scanner(source);
  const { format, binary } = readHeader(scanner);
  const arrays = new LegacyArrays(scanner, binary);
  const fieldData = new Map<string, DataArray>();
  const piece: Piece = {
    ...readGeometry(arrays, fieldData),
    pointData: new Map(),
    cellData: new Map(),
  };
  const cellCount = piece.cellLists.reduce((sum, { ends }) => sum + ends.length, 0);
  let [section, count] = [piece.pointData, 0];
  while (!scanner.atEnd()) {
    const keyword = scanner.word().toUpperCase();
    if (keyword === 'POINT_DATA') {
      [section, count] = [piece.pointData, expectCount(scanner, piece.points.length / 3)];
    } else if (keyword === 'CELL_DATA') {
      [section, count] = [piece.cellData, expectCount(scanner, cellCount)];
    } else if (!arrays.readAttribute(keyword, count, section)) {
      throw scanner.unexpected('a keyword such as SCALARS or FIELD');
    }
  }
  return joinPieces(source, [piece], fieldData, format);
}
