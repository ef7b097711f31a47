import { finishMesh } from './draft/finish-mesh.js';
import { numberList } from './draft/list.js';
import { MeshDraft } from './draft/mesh-draft.js';
import { PointSet } from './draft/row-set.js';
import { viewOf } from './input/scalar-types.js';
import { Scanner } from './input/scanner.js';
import type { Source } from './input/source.js';
import type { MeshData } from './mesh-data.js';

/** A binary file has 80 bytes of title and a count, then for each triangle 12 floats and 2 bytes. */
const [TITLE_BYTES, HEADER_BYTES, TRIANGLE_BYTES] = [80, 84, 50];

/** Corners with identical coordinates are one vertex. A triangle with two such corners is none. */
function weld(
  source: Source,
  corners: Float64Array,
  offsetOf: (triangle: number) => number,
): MeshDraft {
  const draft = new MeshDraft(source);
  const points = new PointSet(corners.length / 3);
  const nodes = new Int32Array(3);
  for (let triangle = 0; 9 * triangle < corners.length; triangle++) {
    const offset = offsetOf(triangle);
    for (let k = 0, at = 9 * triangle; k < 3; k++, at += 3) {
      nodes[k] = points.add(corners, 3 * triangle + k);
      if (nodes[k] === draft.nodeCount)
        draft.addNode(corners[at], corners[at + 1], corners[at + 2], offset);
    }
    if (nodes[0] !== nodes[1] && nodes[1] !== nodes[2] && nodes[2] !== nodes[0]) {
      draft.addElement(2, nodes, offset);
    }
  }
  return draft;
}

function announcedTriangles(bytes: Uint8Array): number {
  return bytes.length < HEADER_BYTES ? NaN : viewOf(bytes).getUint32(TITLE_BYTES, true);
}

/** Whether a file has exactly the size of a binary STL. Its title may be anything, even "solid". */
export function hasBinaryStlSize({ bytes }: Source): boolean {
  return bytes.length === HEADER_BYTES + TRIANGLE_BYTES * announcedTriangles(bytes);
}

/** Whether a file's count or first triangle holds a zero byte, as no text does. */
export function startsAsBinaryStl({ bytes }: Source): boolean {
  return bytes.subarray(TITLE_BYTES, HEADER_BYTES + TRIANGLE_BYTES).includes(0);
}

/** Reads binary STL. */
export function readBinaryStl(source: Source): MeshData {
  const { bytes } = source;
  const count = announcedTriangles(bytes);
  const room = Math.floor((bytes.length - HEADER_BYTES) / TRIANGLE_BYTES);
  // Some programs append a few bytes.
  if (count !== room) {
    const cause =
      room < 0 ? 'its header is incomplete' : `it announces ${count} triangles and holds ${room}`;
    throw source.error(`the binary STL is truncated or damaged: ${cause}`, bytes.length);
  }
  const view = viewOf(bytes);
  const offsetOf = (triangle: number): number => HEADER_BYTES + TRIANGLE_BYTES * triangle;
  const corners = new Float64Array(9 * count).map((_, i) =>
    view.getFloat32(offsetOf(Math.floor(i / 9)) + 4 * (3 + (i % 9)), true),
  );
  return finishMesh(weld(source, corners, offsetOf), 'stl-binary');
}

/** Reads text STL, with one solid or several. Normals are ignored: the corners' order orients. */
export function readTextStl(source: Source): MeshData {
  const scanner = new Scanner(source);
  const corners = numberList();
  const offsets = numberList();
  do {
    if (!/^solid/i.test(scanner.line())) throw scanner.unexpected('solid');
    while (scanner.accept('facet')) {
      offsets.push(scanner.mark);
      if (scanner.accept('normal')) for (let k = 0; k < 3; k++) scanner.skipWord();
      scanner.expect('outer');
      scanner.expect('loop');
      for (let corner = 0; corner < 3; corner++) {
        scanner.expect('vertex');
        for (let axis = 0; axis < 3; axis++) corners.push(scanner.real());
      }
      scanner.expect('endloop');
      scanner.expect('endfacet');
    }
    if (!/^end\s*solid/i.test(scanner.line())) throw scanner.unexpected('facet or endsolid');
  } while (!scanner.atEnd());
  return finishMesh(
    weld(source, corners.view(), (k) => offsets.get(k)),
    'stl-ascii',
  );
}
