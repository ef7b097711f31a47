import { quote } from '../format-error.js';
import { binaryNumbers, textNumbers } from '../input/numbers.js';
import { scannable, unpack } from '../input/open.js';
import { Scanner } from '../input/scanner.js';
import type { ParseOptions, Source } from '../input/source.js';
import type { MeshData } from '../mesh-data.js';
import { CHECK_VALUES, type GridField } from './grid-field.js';
import { normalise, OvfHeader, perAxis, readRecord } from './header.js';

/** The first line, normalised, if it is that of an OVF file. */
function signature(scanner: Scanner): string | undefined {
  const line = normalise(scanner.line());
  return line.startsWith('#oommf') ? line : undefined;
}

/** Whether a file starts as an OVF file does. */
export function startsAsOvf(source: Source): boolean {
  return signature(new Scanner(source)) !== undefined;
}

/** Whether a file's content is OVF, as opposed to a mesh or anything else. */
export function isOvf(data: Uint8Array | string, options: ParseOptions = {}): boolean {
  return startsAsOvf(scannable(unpack(data, options)));
}

/** `# OOMMF OVF 2.0`, or for version 1 also `# OOMMF: rectangular mesh v1.0`. */
function readVersion(scanner: Scanner): string {
  const line = signature(scanner);
  if (line === undefined) throw scanner.error('an OVF file must start with "# OOMMF"');
  if (/ovf2(\.0+)?(#|$)/.test(line)) return '2.0';
  if (/(ovf|meshv)(1(\.0+)?|0\.99|0\.0a0)(#|$)/.test(line)) return '1.0';
  throw scanner.unexpected('OVF 1.0 or 2.0');
}

function readGrid(header: OvfHeader): Pick<GridField, 'grid' | 'step' | 'origin'> {
  const meshType = header.text('meshtype') ?? 'rectangular';
  if (normalise(meshType) !== 'rectangular') {
    const fix = 'resample the field on a rectangular one (avf2ovf -grid rect in OOMMF)';
    throw header.error('meshtype', `the mesh type ${quote(meshType)} is not supported; ${fix}`);
  }
  if (header.number('segmentcount', 'positive integer', 1) > 1) {
    const cause = 'several segments are not supported; save each field to a file of its own';
    throw header.error('segmentcount', cause);
  }
  const grid = perAxis((x) => header.number(`${x}nodes`, 'positive integer'));
  const step = perAxis((x) => header.number(`${x}stepsize`, 'positive number'));
  // The base is the first cell's centre; the minimum is only a box around all centres.
  const origin = perAxis((x, axis) =>
    header.text(`${x}base`) === undefined
      ? header.number(`${x}min`, 'number')
      : header.number(`${x}base`, 'number') - step[axis] / 2,
  );
  return { grid, step, origin };
}

function readText(scanner: Scanner, count: number): Float64Array {
  const text = new Scanner(scanner.source, { comment: '#' });
  text.position = scanner.position;
  text.mark = scanner.mark;
  const values = textNumbers(text).array('Float64', count);
  scanner.position = text.position;
  return values;
}

/** OVF 1.0 is big-endian and 2.0 little-endian, but not all programs agree; the check value decides. */
function readBinary(scanner: Scanner, size: 4 | 8, count: number): Float64Array {
  const type = size === 4 ? 'Float32' : 'Float64';
  const numbers = [true, false]
    .map((littleEndian) => binaryNumbers(scanner, littleEndian))
    .find((candidate) => scanner.peek(() => candidate.next(type)) === CHECK_VALUES[size]);
  if (!numbers) throw scanner.error(`the data does not start with ${CHECK_VALUES[size]}`);
  numbers.next(type);
  return numbers.array(type, count);
}

function readValues(scanner: Scanner, encoding: string, count: number): Float64Array {
  if (encoding === 'text') return readText(scanner, count);
  if (encoding === 'binary4') return readBinary(scanner, 4, count);
  if (encoding === 'binary8') return readBinary(scanner, 8, count);
  throw scanner.error(`the data must be Text, Binary 4 or Binary 8, not ${quote(encoding)}`);
}

function expectEnd(scanner: Scanner, count: number): void {
  const wanted = `"# End: Data" after ${count} values`;
  let record;
  while (!record) record = readRecord(scanner, wanted);
  if (record[0] !== 'end') throw scanner.unexpected(wanted);
}

/** The first unit of a Tcl list, in which braces or quotes keep words together. */
function firstUnit(units: string): string {
  const match = /^(?:\{([^}]*)\}|"([^"]*)"|(\S*))/.exec(units);
  return match?.[1] || match?.[2] || match?.[3] || '1';
}

/**
 * The field of an OVF 1.0 or 2.0 file, text or binary, with `valuemultiplier` applied.
 *
 * @throws FormatError naming the place and the cause.
 */
export function parseOvf(
  data: Uint8Array | string,
  options: ParseOptions = {},
): GridField & Pick<MeshData, 'format'> {
  const scanner = new Scanner(scannable(unpack(data, options)));
  const version = readVersion(scanner);
  const header = new OvfHeader(scanner);
  const geometry = readGrid(header);
  const components = header.number('valuedim', 'positive integer', 3);
  const multiplier = header.number('valuemultiplier', 'number', 1);
  const count = geometry.grid.reduce((product, cells) => product * cells, components);
  const values = readValues(scanner, header.encoding, count);
  expectEnd(scanner, count);
  return {
    ...geometry,
    meshUnit: header.text('meshunit') || 'm',
    valueUnit: header.text('valueunit') || firstUnit(header.text('valueunits') ?? ''),
    components,
    values: multiplier === 1 ? values : values.map((value) => multiplier * value),
    format: `ovf-${version}-${header.encoding}`,
  };
}
