import { finishMesh } from '../draft/finish-mesh.js';
import { MeshDraft } from '../draft/mesh-draft.js';
import { readNode } from '../draft/text-records.js';
import { Scanner } from '../input/scanner.js';
import type { Source } from '../input/source.js';
import type { MeshData } from '../mesh-data.js';
import { readTaggedElement } from './elements.js';

/** A count, then a line for each element with its group and its nodes. */
function readElements(scanner: Scanner, draft: MeshDraft, dimension: number): void {
  for (let left = scanner.count('elements', dimension + 2); left > 0; left--) {
    const tag = scanner.integer();
    readTaggedElement(scanner, draft, dimension, tag, scanner.wordsOnLine());
  }
}

/** Reads Netgen's neutral format: points, cells and boundary elements, in space or in the plane. */
export function readNetgenNeutral(source: Source): MeshData {
  const scanner = new Scanner(source);
  const draft = new MeshDraft(source, 1);
  const count = scanner.count('points', 2);
  const axes = !scanner.atEnd() && scanner.wordsOnLine() === 2 ? 2 : 3;
  for (let i = 0; i < count; i++) readNode(scanner, draft, axes);
  readElements(scanner, draft, axes);
  if (!scanner.atEnd()) readElements(scanner, draft, axes - 1);
  if (scanner.word()) throw scanner.unexpected('the end of the file');
  return finishMesh(draft, 'netgen-neutral');
}
