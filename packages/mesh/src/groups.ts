import { MeshError } from './mesh-error.js';
import type { FacetGroup, Mesh, Region } from './mesh.js';

interface Label {
  readonly name: string;
  readonly tag: number;
}

/** Unique names and tags: a missing tag is the least free positive one, a missing name the tag. */
export function completeLabels(groups: readonly Partial<Label>[], kind: string): Label[] {
  const tags = new Set<number>();
  for (const { tag } of groups) {
    if (tag === undefined) continue;
    if (!Number.isSafeInteger(tag)) throw new MeshError(`The ${kind} tag ${tag} is no integer.`);
    if (tags.has(tag)) throw new MeshError(`Two ${kind}s have the tag ${tag}.`);
    tags.add(tag);
  }
  const names = new Set<string>();
  let free = 1;
  return groups.map((group) => {
    while (tags.has(free)) free++;
    const { tag = free++, name = String(tag) } = group;
    if (typeof name !== 'string') throw new MeshError(`The name of ${kind} ${tag} is no string.`);
    if (names.has(name)) throw new MeshError(`Two ${kind}s have the name "${name}".`);
    names.add(name);
    return { name, tag };
  });
}

function findGroup<Group extends Label>(
  groups: readonly Group[],
  key: string | number,
  kind: string,
): Group {
  const group =
    groups.find(({ name }) => name === key) ??
    groups.find(({ tag }) => String(tag) === String(key));
  if (group) return group;
  const known = groups.map(({ name, tag }) => `"${name}" (tag ${tag})`).join(', ') || 'none';
  throw new MeshError(`The mesh has no ${kind} ${JSON.stringify(key)}. It has ${known}.`);
}

/** The region with this name or tag. A string that is no name may be a tag in decimal. */
export function findRegion(mesh: Mesh, nameOrTag: string | number): Region {
  return findGroup(mesh.regions, nameOrTag, 'region');
}

/** The facet group with this name or tag. A string that is no name may be a tag in decimal. */
export function findFacetGroup(mesh: Mesh, nameOrTag: string | number): FacetGroup {
  return findGroup(mesh.facetGroups, nameOrTag, 'facet group');
}

/** Puts the cells that belong to the same regions into one zone. */
export function zonesOf(mesh: Mesh): { zones: Int32Array; zoneRegions: number[][] } {
  const zones = new Int32Array(mesh.cellCount);
  const zoneRegions: number[][] = [[]];
  mesh.regions.forEach(({ cells }, region) => {
    const parts = new Map<number, number>();
    for (const cell of cells) {
      const zone = zones[cell];
      zones[cell] = parts.get(zone) ?? zoneRegions.push([...zoneRegions[zone], region]) - 1;
      parts.set(zone, zones[cell]);
    }
  });
  return { zones, zoneRegions };
}
