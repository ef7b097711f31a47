import { Labels } from '../draft/labels.js';
import { numberList } from '../draft/list.js';
import { MeshDraft } from '../draft/mesh-draft.js';
import type { Numbers } from '../input/numbers.js';
import type { ScalarType } from '../input/scalar-types.js';
import type { Scanner } from '../input/scanner.js';
import type { ElementType } from './element-types.js';

/** An MSH file being read: its numbers in the specification's types, and what they gave so far. */
export class MshFile {
  readonly scanner: Scanner;
  readonly numbers: Numbers;
  readonly draft: MeshDraft;
  readonly nodes: Labels;
  /** For each dimension, the physical tags of each entity. */
  readonly physicalTags = [0, 1, 2, 3].map(() => new Map<number, number[]>());
  readonly #sizeType: ScalarType;
  readonly #elementTags = numberList();
  #elements: Labels | undefined;

  /** `sizeType` is the type of counts and of node and element tags. */
  constructor(scanner: Scanner, numbers: Numbers, sizeType: ScalarType) {
    this.scanner = scanner;
    this.numbers = numbers;
    this.draft = new MeshDraft(scanner.source);
    this.nodes = new Labels(scanner.source, 'node');
    this.#sizeType = sizeType;
  }

  /** The elements by tag. Few files need them, so they are indexed on first use. */
  get elements(): Labels {
    if (this.#elements) return this.#elements;
    const labels = new Labels(this.scanner.source, 'element');
    this.#elementTags.view().forEach((tag, i) => labels.add(tag, this.draft.offsets.get(i)));
    return (this.#elements = labels);
  }

  int(): number {
    return this.numbers.next('Int32');
  }

  size(): number {
    return this.numbers.next(this.#sizeType);
  }

  double(): number {
    return this.numbers.next('Float64');
  }

  /** A count of things that take at least `numbers` numbers each. */
  count(what: string, numbers = 1): number {
    return this.scanner.checkCount(this.size(), what, 2 * numbers);
  }

  /** A dimension of an entity. */
  dimension(): number {
    return checkDimension(this.int(), this.scanner);
  }

  /** Reads the tag of a new node. */
  readNodeTag(): void {
    this.nodes.add(this.size(), this.scanner.mark);
  }

  /** Reads the coordinates of a new node. */
  readCoordinates(): void {
    this.draft.addNode(this.double(), this.double(), this.double(), this.scanner.mark);
  }

  /** Reads the nodes of the element with a tag, and gives the element's index. */
  readElement(tag: number, { dimension, nodeCount }: ElementType): number {
    for (let k = 0; k < nodeCount; k++) {
      const node = this.nodes.indexOf(this.size(), this.scanner.mark);
      if (k <= dimension) this.draft.row[k] = node;
    }
    this.#elementTags.push(tag);
    return this.draft.addElement(dimension, this.draft.row, this.scanner.mark);
  }

  /** Puts an element into a physical group. Zero is no group, and a sign only orients. */
  addToGroup(element: number, physicalTag: number): void {
    if (physicalTag !== 0) this.draft.group(Math.abs(physicalTag)).push(element);
  }
}

/** Refuses a dimension, just read, that is not from 0 to 3. */
export function checkDimension(dimension: number, scanner: Scanner): number {
  if (dimension >= 0 && dimension <= 3) return dimension;
  throw scanner.error(`expected a dimension from 0 to 3, but found ${dimension}`);
}

/** Readers of sections by their names. Each starts after the name and stops before the end mark. */
export type Sections = ReadonlyMap<string, (file: MshFile) => void>;
