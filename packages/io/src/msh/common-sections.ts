import type { Labels } from '../draft/labels.js';
import { textNumbers } from '../input/numbers.js';
import type { DataArray } from '../mesh-data.js';
import { checkDimension, type MshFile, type Sections } from './msh-file.js';

function unquote(text: string): string {
  return /^"(.*)"$/s.exec(text)?.[1] ?? text;
}

/** MSH 2.0 gives no dimension, so that a name holds in all of them. */
function readPhysicalNames({ scanner, draft }: MshFile): void {
  for (let left = scanner.count('names', 2); left > 0; left--) {
    const first = scanner.integer();
    const hasDimension = !scanner.peek(() => scanner.word()).startsWith('"');
    const tables = hasDimension ? [draft.names[checkDimension(first, scanner)]] : draft.names;
    const tag = Math.abs(hasDimension ? scanner.integer() : first);
    const name = unquote(scanner.restOfLine());
    for (const names of tables) names.set(tag, name);
  }
}

/** A section fills in the array of its name: partitions add up, and the last time step stays. */
function readData(
  { scanner, numbers }: MshFile,
  arrays: Map<string, DataArray>,
  labels: Labels,
  rowCount: number,
): void {
  const text = textNumbers(scanner);
  const strings = Array.from({ length: scanner.count('string tags') }, () => scanner.line());
  const name = unquote(strings[0] ?? '') || 'data';
  text.array('Float64', scanner.integer());
  const [, components = 0, count = 0] = text.array('Int32', scanner.integer());
  if (components < 1) throw scanner.error('the data section gives no number of components');
  if (scanner.checkCount(count, 'values', 2 * (1 + components)) === 0) return;

  let values = arrays.get(name)?.values;
  if (values?.length !== components * rowCount) {
    scanner.source.expand(8 * components * rowCount, scanner.mark);
    values = new Float64Array(components * rowCount).fill(NaN);
  }
  arrays.set(name, { components, values });
  numbers.begin();
  for (let i = 0; i < count; i++) {
    // Gmsh also writes values for what belongs to no physical group and was therefore not saved.
    const row = labels.find(numbers.next('Int32'));
    for (let k = 0; k < components; k++) {
      const value = numbers.next('Float64');
      if (row >= 0) values[components * row + k] = value;
    }
  }
}

function readNodeData(file: MshFile): void {
  readData(file, file.draft.nodeData, file.nodes, file.draft.nodeCount);
}

function readElementData(file: MshFile): void {
  readData(file, file.draft.elementData, file.elements, file.draft.elementCount);
}

/** The sections that MSH 2 and MSH 4.1 share. */
export const COMMON_SECTIONS: Sections = new Map([
  ['$PhysicalNames', readPhysicalNames],
  ['$NodeData', readNodeData],
  ['$ElementData', readElementData],
]);
