import { entryOf, indexList, type List } from './list.js';
import type { MeshDraft } from './mesh-draft.js';

/** A region or a facet group on its way into a mesh. */
export interface Group {
  readonly name: string;
  readonly tag: number | undefined;
  readonly members: List<Int32Array>;
}

/**
 * The groups of one dimension that are not empty: tagged ones in ascending order, then named ones.
 * Tags that share a name are one group. `memberOf` numbers an element, or gives -1 to leave it out.
 */
export function collectGroups(
  draft: MeshDraft,
  dimension: number,
  memberOf: (element: number) => number,
): Group[] {
  const keys = [...draft.groups.keys()];
  const tags = keys.filter((key) => typeof key === 'number').sort((a, b) => a - b);
  const byName = new Map<string, Group>();
  for (const key of [...tags, ...keys.filter((key) => typeof key === 'string')]) {
    const tag = typeof key === 'number' ? key : undefined;
    const name = (tag !== undefined && draft.names[dimension].get(tag)) || String(key);
    const elements = draft.group(key).view();
    let group: Group | undefined;
    for (let i = 0; i < elements.length; i++) {
      const member = memberOf(elements[i]);
      if (member < 0) continue;
      group ??= entryOf(byName, name, () => ({ name, tag, members: indexList() }));
      group.members.push(member);
    }
  }
  return [...byName.values()];
}
