import type { Mesh } from '@larmor/mesh';
import { entryOf, indexList, type List } from '../draft/list.js';
import { RowSet, sortRow } from '../draft/row-set.js';

/** A group as MSH can hold it. */
export interface PhysicalGroup {
  readonly name: string;
  readonly tag: number;
}

/** The simplices that are in exactly the same groups. MSH 4.1 puts whole entities into groups. */
export interface Entity {
  readonly physicalTags: readonly number[];
  readonly members: Int32Array;
}

/** The elements of one dimension as they are written. */
export interface Layer {
  readonly dimension: number;
  /** `dimension + 1` vertices per simplex. */
  readonly corners: Int32Array;
  readonly groups: readonly PhysicalGroup[];
  /** Their tags count from 1. */
  readonly entities: readonly Entity[];
}

/** MSH has no escapes: a name ends at a quote or a line's end, and has at most 127 bytes. */
function writableName(name: string): string {
  const plain = name
    .replaceAll('"', "'")
    .replaceAll('\\', '/')
    .replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return plain.slice(0, new TextEncoder().encodeInto(plain, new Uint8Array(120)).read);
}

/** Makes names that MSH can hold, and keeps them distinct. */
export function writableNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((given) => {
    let name = writableName(given);
    for (let copy = 2; taken.has(name); copy++) name = `${writableName(given)} ${copy}`;
    taken.add(name);
    return name;
  });
}

/** Physical tags are positive 32-bit integers; any other gives way to a free one. */
function physicalGroups(groups: readonly PhysicalGroup[]): PhysicalGroup[] {
  const names = writableNames(groups.map(({ name }) => name));
  const taken = new Set(groups.map(({ tag }) => tag));
  let free = 1;
  return groups.map(({ tag }, k) => {
    while (taken.has(free)) free++;
    return { name: names[k], tag: tag > 0 && tag < 2 ** 31 ? tag : free++ };
  });
}

/** Refines the partition of the simplices by one group after another. */
function partition(count: number, groups: PhysicalGroup[], members: Int32Array[]): Entity[] {
  const classOf = new Int32Array(count);
  const tagsOfClass: number[][] = [[]];
  groups.forEach(({ tag }, k) => {
    const refined = new Map<number, number>();
    for (const simplex of members[k]) {
      const old = classOf[simplex];
      classOf[simplex] = entryOf(
        refined,
        old,
        () => tagsOfClass.push([...tagsOfClass[old], tag]) - 1,
      );
    }
  });
  const classes = new Map<number, List<Int32Array>>();
  classOf.forEach((found, simplex) => entryOf(classes, found, indexList).push(simplex));
  return [...classes].map(([k, list]) => ({ physicalTags: tagsOfClass[k], members: list.view() }));
}

/** The cells, by the regions that they are in. */
export function cellLayer({ dimension, cells, cellCount, regions }: Mesh): Layer {
  const groups = physicalGroups(regions);
  const members = regions.map((region) => region.cells);
  return { dimension, corners: cells, groups, entities: partition(cellCount, groups, members) };
}

/** The facets that are in some group, each once. */
export function facetLayer({ dimension: width, facetGroups }: Mesh): Layer {
  const capacity = facetGroups.reduce((sum, { facets }) => sum + facets.length / width, 0);
  const distinct = new RowSet(width, capacity);
  const corners = new Int32Array(width * capacity);
  const row = new Int32Array(width);
  const members = facetGroups.map(({ facets }) =>
    new Int32Array(facets.length / width).map((_, i) => {
      for (let k = 0; k < width; k++) {
        row[k] = corners[width * distinct.size + k] = facets[width * i + k];
      }
      return distinct.add(sortRow(row));
    }),
  );
  const groups = physicalGroups(facetGroups);
  const entities = partition(distinct.size, groups, members);
  return { dimension: width - 1, corners, groups, entities };
}
