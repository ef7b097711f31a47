import { Labels } from '../draft/labels.js';
import { entryOf, indexList, type List, numberList } from '../draft/list.js';
import type { MeshDraft } from '../draft/mesh-draft.js';
import type { Scanner } from '../input/scanner.js';
import { elementType } from './element-types.js';
import { atData, type Keyword, readNumbers, required } from './keywords.js';
import { place, type Placement, readSystem } from './placement.js';

/** An element set or a surface, with its name as first spelled and its elements in the draft. */
export interface NamedSet {
  readonly name: string;
  readonly elements: List<Int32Array>;
}

/** One scope of node numbers, element numbers and names: an instance, or the model outside them. */
export class Body {
  readonly name: string;
  /** Element sets and surfaces by their names in lower case. */
  readonly sets = new Map<string, NamedSet>();
  readonly #draft: MeshDraft;
  readonly #scanner: Scanner;
  readonly #nodes: Labels;
  readonly #elements: Labels;
  readonly #elementLabels = numberList();
  readonly #firstNode: number;
  readonly #firstElement: number;

  /** Adds the nodes and elements among some keywords to a draft. */
  constructor(
    name: string,
    draft: MeshDraft,
    scanner: Scanner,
    keywords: Keyword[],
    placement?: Placement,
  ) {
    this.name = name;
    this.#draft = draft;
    this.#scanner = scanner;
    this.#nodes = new Labels(draft.source, 'node');
    this.#elements = new Labels(draft.source, 'element');
    this.#firstNode = draft.nodeCount;
    this.#firstElement = draft.elementCount;
    let system: Placement | undefined;
    for (const keyword of keywords) {
      scanner.position = keyword.dataOffset;
      if (keyword.name === 'system') system = readSystem(scanner);
      if (keyword.name === 'node') this.#readNodes([system, placement].filter((given) => !!given));
    }
    for (const keyword of keywords) if (keyword.name === 'element') this.#readElements(keyword);
  }

  /** The elements of a set, which is empty at first. Names ignore case. */
  set(name: string): List<Int32Array> {
    return entryOf(this.sets, name.toLowerCase(), () => ({ name, elements: indexList() })).elements;
  }

  /** The draft's elements with the numbers first, first + step, … up to last, where they exist. */
  range(first: number, last = first, step = 1): number[] {
    const labels = this.#elementLabels.view();
    const count = Math.floor((last - first) / step) + 1;
    const wanted =
      count <= labels.length
        ? Array.from({ length: count }, (_, k) => first + k * step)
        : [...labels].filter(
            (label) => label >= first && label <= last && (label - first) % step === 0,
          );
    this.#draft.source.expand(8 * Math.min(count, labels.length), this.#scanner.mark);
    return wanted
      .map((label) => this.#elements.find(label))
      .filter((index) => index >= 0)
      .map((index) => this.#firstElement + index);
  }

  #readNodes(placements: Placement[]): void {
    const scanner = this.#scanner;
    const point = new Float64Array(3);
    while (atData(scanner)) {
      this.#nodes.add(scanner.integer(), scanner.mark);
      readNumbers(scanner, point);
      for (const placement of placements) place(point, placement);
      this.#draft.addNode(point[0], point[1], point[2], scanner.mark);
    }
  }

  #readElements(keyword: Keyword): void {
    const [scanner, draft] = [this.#scanner, this.#draft];
    const type = elementType(draft.source, required(draft.source, keyword, 'type'), keyword.offset);
    const setName = keyword.parameters.get('elset');
    const set = setName ? this.set(setName) : undefined;
    scanner.position = keyword.dataOffset;
    while (type && atData(scanner)) {
      const label = scanner.integer();
      this.#elements.add(label, scanner.mark);
      this.#elementLabels.push(label);
      for (let k = 0; k < type.nodeCount; k++) {
        // A long list of nodes goes on in the next line.
        atData(scanner);
        const node = this.#nodes.indexOf(scanner.integer(), scanner.mark);
        const corner = type.corners.indexOf(k);
        if (corner >= 0) draft.row[corner] = this.#firstNode + node;
      }
      // A beam may name a further node, which orients it.
      if (type.corners.length === 2) scanner.skipLine();
      else if (!scanner.atLineEnd()) {
        throw scanner.error(`element ${label} must have ${type.nodeCount} nodes`);
      }
      const element = draft.addElement(type.corners.length - 1, draft.row, scanner.mark);
      set?.push(element);
    }
  }
}
