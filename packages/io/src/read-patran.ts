import { finishMesh } from './draft/finish-mesh.js';
import { Labels } from './draft/labels.js';
import { MeshDraft } from './draft/mesh-draft.js';
import { type OtherShape, unsupportedShape } from './draft/shapes.js';
import { parseDecimal } from './input/decimal.js';
import { Scanner } from './input/scanner.js';
import type { Source } from './input/source.js';
import type { MeshData } from './mesh-data.js';

const PACKET = { node: 1, element: 2, title: 25, summary: 26, end: 99 } as const;

/** The dimension of a simplex or the name of another shape, by Patran's number for it. */
const SHAPES = new Map<number, number | OtherShape>([
  [1, 0],
  [2, 1],
  [3, 2],
  [4, 'quadrilaterals'],
  [5, 3],
  [6, 'pyramids'],
  [7, 'prisms'],
  [8, 'hexahedra'],
]);

/** Fields are right-aligned in their columns, so one that touches the last fills its width. */
function splitFields(word: string, width: number): string[] {
  const first = word.length % width || width;
  const fields = [word.slice(0, first)];
  for (let at = first; at < word.length; at += width) fields.push(word.slice(at, at + width));
  return fields;
}

/** The integers (I8) at the start of the next card, of which there must be `least`. */
function readIntegers(scanner: Scanner, least: number): number[] {
  const words = /^[\d\s+-]*/.exec(scanner.line())?.[0].match(/[-+]?\d+/g) ?? [];
  const fields = words.flatMap((word) => splitFields(word, 8)).map(Number);
  if (fields.length >= least && fields.every(Number.isInteger)) return fields;
  throw scanner.unexpected(`a card of at least ${least} integers`);
}

/** The three coordinates (E16.9) on the next card. */
function readCoordinates(scanner: Scanner): number[] {
  const words = scanner.line().split(/\s+/);
  const coordinates = words
    .flatMap((word) => (parseDecimal(word) === undefined ? splitFields(word, 16) : word))
    .map(parseDecimal);
  if (coordinates.length === 3 && coordinates.every((x) => x !== undefined)) return coordinates;
  throw scanner.unexpected('a card of three coordinates');
}

/** Whether a line is the header of a packet: its type, ID, IV, number of cards and five integers. */
function isPacketHeader(line: string): boolean {
  return /^\d{1,2}(\s+-?\d+){8}$/.test(line);
}

/** Reads an element's cards, and gives their number. Its property is its group. */
function readElementCards(
  scanner: Scanner,
  draft: MeshDraft,
  nodes: Labels,
  shape: number,
): number {
  const dimension = SHAPES.get(shape);
  if (dimension === undefined) throw scanner.error(`the element shape ${shape} is unknown`);
  if (typeof dimension === 'string') throw scanner.error(unsupportedShape(dimension));
  const [, , property] = readIntegers(scanner, 3);
  // The corners come first, and the first card has room for ten nodes.
  const corners = readIntegers(scanner, dimension + 1)
    .slice(0, dimension + 1)
    .map((label) => nodes.indexOf(label, scanner.mark));
  draft.group(property).push(draft.addElement(dimension, corners, scanner.mark));
  return 2;
}

/** Blank lines are not cards, except that the title or the date may be blank. */
function skipCards(scanner: Scanner, type: number, count: number): void {
  const mayBeBlank = type === PACKET.title || type === PACKET.summary;
  for (let left = scanner.checkCount(count, 'cards', 1); left > 0; left--) {
    if (mayBeBlank && isPacketHeader(scanner.peek(() => scanner.line()))) return;
    scanner.line();
  }
}

/** Reads the Patran neutral format, which Cubit exports too. */
export function readPatran(source: Source): MeshData {
  const scanner = new Scanner(source);
  const draft = new MeshDraft(source);
  const nodes = new Labels(source, 'node');
  for (;;) {
    if (scanner.atEnd()) {
      throw source.error('the file ends without packet 99; it is truncated', scanner.position);
    }
    const [type, id, shape, cards] = readIntegers(scanner, 4);
    if (type === PACKET.end) return finishMesh(draft, 'patran-neutral');
    let read = 0;
    if (type === PACKET.node) {
      nodes.add(id, scanner.mark);
      const [x, y, z] = readCoordinates(scanner);
      draft.addNode(x, y, z, scanner.mark);
      read = 1;
    } else if (type === PACKET.element) read = readElementCards(scanner, draft, nodes, shape);
    skipCards(scanner, type, cards - read);
  }
}
