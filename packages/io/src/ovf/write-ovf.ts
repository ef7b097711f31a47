import { FormatError } from '../format-error.js';
import { ByteWriter, decimal } from '../output/byte-writer.js';
import { CHECK_VALUES, type GridField } from './grid-field.js';

/** How an OVF file is written. */
export interface OvfOptions {
  /** `binary8` by default. `binary4` rounds to single precision. */
  readonly encoding?: 'text' | 'binary4' | 'binary8';
  /** The name of the quantity; `m` by default. */
  readonly title?: string;
}

/** A field to write. By default it starts at the origin, is in metres and has no unit of its own. */
export type GridFieldInput = Pick<GridField, 'grid' | 'step' | 'values'> & Partial<GridField>;

const DATA_NAMES = { text: 'Data Text', binary4: 'Data Binary 4', binary8: 'Data Binary 8' };

/** A text as one word of a header record, where `##` would start a comment. */
function headerWord(text: string): string {
  return text.replace(/[\s\p{Cc}#{}"]+/gu, '_');
}

function componentsOf({
  grid,
  step,
  origin = [0, 0, 0],
  values,
  components,
}: GridFieldInput): number {
  const isCount = (value: number): boolean => Number.isInteger(value) && value > 0;
  if (
    !grid.every(isCount) ||
    !step.every((h) => h > 0) ||
    ![...step, ...origin].every(Number.isFinite)
  ) {
    throw new FormatError('An OVF grid needs positive cell counts and steps, and a finite origin.');
  }
  const found = values.length / (grid[0] * grid[1] * grid[2]);
  if (isCount(found) && found === (components ?? found)) return found;
  throw new FormatError(`${values.length} values do not fit a grid of ${grid.join(' × ')} cells.`);
}

function headerRecords(field: GridFieldInput, components: number, title: string): string[] {
  const { grid, step, origin = [0, 0, 0], meshUnit = 'm', valueUnit = '1' } = field;
  const perAxis = (label: string, value: (axis: number) => number): string[] =>
    [...'xyz'].map((letter, axis) => `${letter}${label}: ${value(axis)}`);
  const labels = Array.from({ length: components }, (_, k) => (components === 3 ? 'xyz'[k] : k));
  return [
    `Title: ${title}`,
    'meshtype: rectangular',
    `meshunit: ${headerWord(meshUnit)}`,
    ...perAxis('min', (axis) => origin[axis]),
    ...perAxis('max', (axis) => origin[axis] + grid[axis] * step[axis]),
    `valuedim: ${components}`,
    `valuelabels: ${labels.map((label) => `${title}_${label}`).join(' ')}`,
    `valueunits: ${labels.map(() => headerWord(valueUnit)).join(' ')}`,
    ...perAxis('base', (axis) => origin[axis] + step[axis] / 2),
    ...perAxis('nodes', (axis) => grid[axis]),
    ...perAxis('stepsize', (axis) => step[axis]),
  ];
}

/** A grid field as an OVF 2.0 file, the format of OOMMF and mumax3. */
export function formatOvf(field: GridFieldInput, options: OvfOptions = {}): Uint8Array {
  const { encoding = 'binary8', title = 'm' } = options;
  const components = componentsOf(field);
  const out = new ByteWriter();
  const records = (...lines: string[]): void => lines.forEach((line) => out.text(`# ${line}\n`));
  records('OOMMF OVF 2.0', 'Segment count: 1', 'Begin: Segment', 'Begin: Header');
  records(...headerRecords(field, components, headerWord(title)));
  records('End: Header', `Begin: ${DATA_NAMES[encoding]}`);
  if (encoding === 'text') {
    field.values.forEach((value, i) =>
      out.text(decimal(value) + ((i + 1) % components ? ' ' : '\n')),
    );
  } else {
    const type = encoding === 'binary4' ? 'Float32' : 'Float64';
    out.number(type, CHECK_VALUES[encoding === 'binary4' ? 4 : 8]);
    for (const value of field.values) out.number(type, value);
    out.text('\n');
  }
  records(`End: ${DATA_NAMES[encoding]}`, 'End: Segment');
  return out.finish();
}
