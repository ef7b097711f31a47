import type { Source } from '../input/source.js';
import type { DataArray } from '../mesh-data.js';
import { entryOf, indexList, type List, numberList } from './list.js';

/** Every element takes this many places in `corners`, whatever its dimension. */
export const CORNER_STRIDE = 4;

/**
 * What a reader collects: nodes, and simplices of any dimension with their groups and data, all in
 * the order of the file. `finishMesh` makes the mesh of it.
 */
export class MeshDraft {
  readonly source: Source;
  /** Three per node. */
  readonly coordinates = numberList();
  /** Each element's dimension, from 0 to 3. */
  readonly dimensions = indexList();
  /** The number of elements of each dimension. */
  readonly counts = new Int32Array(4);
  /** Each element's corners, as node indices. */
  readonly corners = indexList();
  /** Where in the file each element stands. */
  readonly offsets = numberList();
  /** The elements with each tag or name. One group may hold elements of several dimensions. */
  readonly groups = new Map<number | string, List<Int32Array>>();
  /** For each dimension, the names of the tags. */
  readonly names = [0, 1, 2, 3].map(() => new Map<number, string>());
  /** For each periodic identification, pairs of a node and its image. */
  readonly periodic = new Map<number | string, List<Int32Array>>();
  /** Arrays by node. */
  readonly nodeData = new Map<string, DataArray>();
  /** Arrays by element. */
  readonly elementData = new Map<string, DataArray>();
  /** The number that the file gives its first node. */
  readonly firstNode: number;
  /** Room for a reader to gather the corners of one element. */
  readonly row = new Float64Array(CORNER_STRIDE);

  constructor(source: Source, firstNode: 0 | 1 = 0) {
    this.source = source;
    this.firstNode = firstNode;
  }

  get nodeCount(): number {
    return this.coordinates.length / 3;
  }

  get elementCount(): number {
    return this.dimensions.length;
  }

  /** Adds the node that stands at an offset of the file. */
  addNode(x: number, y: number, z: number, offset: number): void {
    if (!(Number.isFinite(x) && Number.isFinite(y) && Number.isFinite(z))) {
      throw this.source.error(`the coordinates (${x}, ${y}, ${z}) are not all finite`, offset);
    }
    this.coordinates.push(x);
    this.coordinates.push(y);
    this.coordinates.push(z);
  }

  /** Makes room for some more elements, which saves copying. */
  reserveElements(count: number): void {
    this.dimensions.reserve(count);
    this.corners.reserve(CORNER_STRIDE * count);
    this.offsets.reserve(count);
  }

  /** Adds a simplex by its first `dimension + 1` nodes, which may be added later. Gives its index. */
  addElement(dimension: number, nodes: ArrayLike<number>, offset: number): number {
    for (let k = 0; k < CORNER_STRIDE; k++) {
      const index = k <= dimension ? nodes[k] - this.firstNode : 0;
      if (index < 0 || index !== (index | 0)) {
        throw this.source.error(`node ${nodes[k]} is not defined`, offset);
      }
      this.corners.push(index);
    }
    this.counts[dimension]++;
    this.dimensions.push(dimension);
    this.offsets.push(offset);
    return this.elementCount - 1;
  }

  /** The elements of the group with a tag or a name. */
  group(key: number | string): List<Int32Array> {
    return entryOf(this.groups, key, indexList);
  }

  /** Makes one node the image of another under an identification. */
  identify(key: number | string, node: number, image: number): void {
    const pairs = entryOf(this.periodic, key, indexList);
    pairs.push(node);
    pairs.push(image);
  }
}
