import { type OtherShape, unsupportedShape } from '../draft/shapes.js';
import { quote } from '../format-error.js';
import type { Source } from '../input/source.js';

/** A simplex by its number of nodes, and the places of its corners among them. */
export interface ElementType {
  readonly nodeCount: number;
  readonly corners: readonly number[];
}

/** Masses, springs, connectors and the like, which cover no part of a body. */
const NO_SHAPE = /^(MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN|DCOUP|D?GAP|JOINT|ITS)/;

/** For dimensions 1 to 3, the families whose names go on with the number of nodes. */
const FAMILIES = [
  /^(?:T[23]D|RB?2D|RB3D|F2D|[AD]C1D|DCC1D|RAX|SFMG?AX|MG?AX)(\d+)/,
  /^(?:CPS|CPEG?|CG?AX|DCC?AX|ACAX|(?:A|D|DC|EM)C2D|(?:COH|GK)(?:2D|AX|PE|PS)|(?:SFM|M|R|F)3D|D?S)(\d+)/,
  /^(?:(?:A|D|DC|E|EM|F|Q)?C3D|Q3D|COH3D|GK3D|SC|CSS)(\d+)/,
];

const SOLIDS: Readonly<Partial<Record<number, OtherShape>>> = {
  5: 'pyramids',
  13: 'pyramids',
  6: 'prisms',
  15: 'prisms',
};

/** Beams and thin triangular shells are named by other things than their nodes. */
function regularName(name: string): string {
  const beam = /^(?:B|PIPE)[23]([123])/.exec(name);
  if (beam) return beam[1] === '2' ? 'T3D3' : 'T3D2';
  return name.replace(/^STRI([36]).*/, 'S$1');
}

/** The simplex that an element type is; undefined for a type that has no shape. */
export function elementType(source: Source, name: string, offset: number): ElementType | undefined {
  const regular = regularName(name.toUpperCase());
  if (NO_SHAPE.test(regular)) return undefined;
  const dimension = 1 + FAMILIES.findIndex((family) => family.test(regular));
  const nodeCount = Number(FAMILIES[dimension - 1]?.exec(regular)?.[1]);
  // A line's nodes run from end to end, whereas other elements start with their corners.
  if (dimension === 1 && [2, 3].includes(nodeCount))
    return { nodeCount, corners: [0, nodeCount - 1] };
  if (dimension === 2 && [3, 6].includes(nodeCount)) return { nodeCount, corners: [0, 1, 2] };
  if (dimension === 3 && [4, 10].includes(nodeCount)) return { nodeCount, corners: [0, 1, 2, 3] };
  if (dimension < 2) throw source.error(`the element type ${quote(name)} is unknown`, offset);
  const shape = dimension === 2 ? 'quadrilaterals' : (SOLIDS[nodeCount] ?? 'hexahedra');
  throw source.error(`${quote(name)}: ${unsupportedShape(shape)}`, offset);
}

/** For triangles and tetrahedra, the corners of the faces S1, S2, … */
export const FACES: Readonly<Partial<Record<number, readonly (readonly number[])[]>>> = {
  2: [
    [0, 1],
    [1, 2],
    [2, 0],
  ],
  3: [
    [0, 1, 2],
    [0, 3, 1],
    [1, 3, 2],
    [2, 3, 0],
  ],
};
