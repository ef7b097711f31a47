import { finishMesh } from '../draft/finish-mesh.js';
import { MeshDraft } from '../draft/mesh-draft.js';
import { quote } from '../format-error.js';
import type { Source } from '../input/source.js';
import type { MeshData } from '../mesh-data.js';
import { Body } from './body.js';
import { abaqusScanner, type Keyword, readKeywords, required } from './keywords.js';
import { readInstancePlacement } from './placement.js';
import { addSets, readSets } from './sets.js';

/** The keywords that would add or move nodes and elements, and must not be passed over. */
const GENERATORS = new Set(['ngen', 'nfill', 'ncopy', 'nmap', 'elgen', 'elcopy']);

/** A part or an instance: its opening keyword, those inside it, and its length in bytes. */
interface Block {
  readonly opening: Keyword;
  readonly keywords: Keyword[];
  readonly size: number;
}

function checkSupported(source: Source, { name, parameters, offset }: Keyword): void {
  if (name === 'include' || (parameters.has('input') && /^(node|element|elset)$/.test(name))) {
    throw source.error('included files are not supported; paste their content in here', offset);
  }
  const system = name === 'node' ? parameters.get('system') : undefined;
  if (GENERATORS.has(name) || !/^r$/i.test(system ?? 'R')) {
    const what = system ? `SYSTEM=${quote(system)}` : `*${name.toUpperCase()}`;
    const fix = 'export the mesh with all its elements and Cartesian nodes listed';
    throw source.error(`${what} is not supported; ${fix}`, offset);
  }
}

/** Sorts the keywords into parts, instances and the rest. */
function splitBlocks(source: Source): { parts: Block[]; instances: Block[]; outside: Keyword[] } {
  const blocks: Block[] = [];
  const outside: Keyword[] = [];
  const open: { opening: Keyword; keywords: Keyword[] }[] = [];
  for (const keyword of readKeywords(source)) {
    checkSupported(source, keyword);
    const { name, offset } = keyword;
    const innermost = open.at(-1);
    if (name === 'assembly') open.push({ opening: keyword, keywords: outside });
    else if (name === 'part' || name === 'instance') open.push({ opening: keyword, keywords: [] });
    else if (innermost && name === `end${innermost.opening.name}`) {
      blocks.push({ ...innermost, size: offset - innermost.opening.offset });
      open.pop();
    } else (innermost?.keywords ?? outside).push(keyword);
  }
  const unclosed = open.at(-1)?.opening;
  if (unclosed) {
    throw source.error(
      `*${unclosed.name} does not end; the file is truncated or damaged`,
      unclosed.offset,
    );
  }
  const named = (name: string): Block[] => blocks.filter(({ opening }) => opening.name === name);
  return { parts: named('part'), instances: named('instance'), outside };
}

/** Each instance with the keywords of its part before its own. */
function expandInstances(source: Source, parts: Block[], instances: Block[]): Block[] {
  const byName = new Map(
    parts.map((part) => [required(source, part.opening, 'name').toLowerCase(), part]),
  );
  return instances.map(({ opening, keywords, size }) => {
    const name = required(source, opening, 'part');
    const part = byName.get(name.toLowerCase());
    if (!part) throw source.error(`the part ${quote(name)} is not defined`, opening.offset);
    source.expand(part.size, opening.offset);
    return { opening, keywords: [...part.keywords, ...keywords], size };
  });
}

/** Reads an Abaqus or CalculiX input file. Without instances, its parts are taken as they are. */
export function readAbaqus(source: Source): MeshData {
  const { parts, instances, outside } = splitBlocks(source);
  const draft = new MeshDraft(source);
  const scanner = abaqusScanner(source);
  const model = { draft, scanner, instances: new Map<string, Body>() };
  const placed = instances.length > 0 ? expandInstances(source, parts, instances) : parts;
  const bodies = placed.map(({ opening, keywords }) => {
    const name = required(source, opening, 'name');
    scanner.position = opening.dataOffset;
    const body = new Body(name, draft, scanner, keywords, readInstancePlacement(scanner));
    model.instances.set(name.toLowerCase(), body);
    readSets(model, body, keywords);
    return body;
  });
  const whole = new Body('', draft, scanner, outside);
  readSets(model, whole, outside);
  addSets(draft, [...bodies, whole]);
  return finishMesh(draft, 'abaqus');
}
