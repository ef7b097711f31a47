import { entryOf } from '../draft/list.js';
import { CORNER_STRIDE, type MeshDraft } from '../draft/mesh-draft.js';
import { quote } from '../format-error.js';
import type { Scanner } from '../input/scanner.js';
import type { Body } from './body.js';
import { FACES } from './element-types.js';
import { atData, type Keyword, readNumbers, required, splitLine } from './keywords.js';

/** The input file being read, and its instances by their names in lower case. */
export interface Model {
  readonly draft: MeshDraft;
  readonly scanner: Scanner;
  readonly instances: ReadonlyMap<string, Body>;
}

/** The elements that a number or a set's name stands for. Either may follow an instance and a dot. */
function resolve(model: Model, body: Body, field: string): Iterable<number> {
  const { scanner, instances } = model;
  if (/^\d+$/.test(field)) return body.range(Number(field));
  const set = body.sets.get(field.toLowerCase())?.elements;
  if (set) {
    scanner.source.expand(8 * set.length, scanner.mark);
    return new Set(set.view());
  }
  const dot = field.indexOf('.');
  const instance = instances.get(field.slice(0, Math.max(0, dot)).toLowerCase());
  if (!instance || instance === body)
    throw scanner.error(`the element set ${quote(field)} is not defined`);
  return resolve(model, instance, field.slice(dot + 1));
}

function generate(scanner: Scanner, body: Body): number[] {
  const [first, last, given] = readNumbers(scanner, new Float64Array(3));
  const step = given || 1;
  if ([first, last, step].every(Number.isSafeInteger) && first <= last && step > 0) {
    return body.range(first, last, step);
  }
  throw scanner.error('GENERATE needs a first number, a last one and a positive step');
}

function readElementSet(model: Model, body: Body, keyword: Keyword): void {
  const { scanner, instances } = model;
  const { source } = scanner;
  const instance = keyword.parameters.get('instance');
  const owner = instance ? instances.get(instance.toLowerCase()) : body;
  if (!owner)
    throw source.error(`the instance ${quote(instance ?? '')} is not defined`, keyword.offset);
  const set = body.set(required(source, keyword, 'elset'));
  while (atData(scanner)) {
    const lists = keyword.parameters.has('generate')
      ? [generate(scanner, owner)]
      : splitLine(scanner.line()).map((field) => resolve(model, owner, field));
    for (const list of lists) for (const element of list) set.push(element);
  }
}

/** Each line is an element or a set, and a face. Both sides of a shell (SPOS, SNEG) are left out. */
function readSurface(model: Model, body: Body, keyword: Keyword): void {
  const { scanner, draft } = model;
  const type = keyword.parameters.get('type') ?? 'element';
  if (type.toLowerCase() !== 'element' || keyword.parameters.has('combine')) return;
  const surface = body.set(required(draft.source, keyword, 'name'));
  while (atData(scanner)) {
    const [field, face = ''] = splitLine(scanner.line());
    if (!/^[SE]\d$/i.test(face)) continue;
    for (const element of resolve(model, body, field)) {
      const corners = FACES[draft.dimensions.get(element)]?.[Number(face[1]) - 1];
      if (!corners) continue;
      draft.source.expand(32, scanner.mark);
      const nodes = corners.map((k) => draft.corners.get(CORNER_STRIDE * element + k));
      surface.push(draft.addElement(corners.length - 1, nodes, scanner.mark));
    }
  }
}

/** Reads the element sets and surfaces among some keywords. */
export function readSets(model: Model, body: Body, keywords: Keyword[]): void {
  for (const [name, read] of [
    ['elset', readElementSet],
    ['surface', readSurface],
  ] as const) {
    for (const keyword of keywords.filter((candidate) => candidate.name === name)) {
      model.scanner.position = keyword.dataOffset;
      read(model, body, keyword);
    }
  }
}

/** Makes each set a group. A name that several bodies use becomes `Instance.Name`. */
export function addSets(draft: MeshDraft, bodies: readonly Body[]): void {
  const users = new Map<string, Body[]>();
  for (const body of bodies)
    for (const key of body.sets.keys()) entryOf(users, key, () => []).push(body);
  for (const body of bodies) {
    for (const [key, { name, elements }] of body.sets) {
      const isShared = body.name !== '' && users.get(key)?.length !== 1;
      draft.groups.set(isShared ? `${body.name}.${name}` : name, elements);
    }
  }
}
