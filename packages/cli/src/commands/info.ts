import { isOvfFile, readMeshData, readOvf, type GridField, type MeshData } from '@larmor/io';
import { boundingBox, checkWeaklyAcute, measure, quality } from '@larmor/mesh';
import { printable, type Terminal } from '../terminal.js';

type Facts = Record<string, unknown>;

function meshFacts({ format, mesh, pointData, cellData }: MeshData): Facts {
  const { dimension, regions, facetGroups } = mesh;
  const fillsSpace = dimension > 1 && dimension === mesh.spaceDimension;
  return {
    format,
    dimension,
    spaceDimension: mesh.spaceDimension,
    vertices: mesh.vertexCount,
    cells: mesh.cellCount,
    measure: measure(mesh),
    boundingBox: boundingBox(mesh),
    regions: Object.fromEntries(regions.map(({ name, cells }) => [name, cells.length])),
    regionTags: Object.fromEntries(regions.map(({ name, tag }) => [name, tag])),
    facetGroups: Object.fromEntries(
      facetGroups.map(({ name, facets }) => [name, facets.length / dimension]),
    ),
    pointData: [...pointData.keys()],
    cellData: [...cellData.keys()],
    quality: {
      ...quality(mesh),
      weaklyAcute: fillsSpace ? checkWeaklyAcute(mesh).holds : undefined,
    },
  };
}

function fieldFacts({ values, ...field }: GridField & Pick<MeshData, 'format'>): Facts {
  const { format, grid, step, origin, meshUnit, valueUnit, components } = field;
  const cellCount = values.length / components;
  const sum = new Array<number>(components).fill(0);
  let [maxNorm, zeroCells] = [0, 0];
  for (let at = 0; at < values.length; at += components) {
    let norm = 0;
    for (let c = 0; c < components; c++) {
      sum[c] += values[at + c];
      norm = Math.hypot(norm, values[at + c]);
    }
    maxNorm = Math.max(maxNorm, norm);
    if (norm === 0) zeroCells++;
  }
  const mean = sum.map((total) => total / cellCount);
  return { format, grid, step, origin, meshUnit, valueUnit, mean, maxNorm, zeroCells };
}

function formatFact(value: unknown): string {
  if (Array.isArray(value)) return value.map(formatFact).join(', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return printable(String(value));
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

/** A line for each fact that is not empty, with those of a group indented under it. */
function outline(facts: object, indent = ''): string[] {
  return Object.entries(facts).flatMap(([key, value]: [string, unknown]) => {
    const label = `${indent}${printable(key)}:`;
    if (typeof value === 'object' && value && !Array.isArray(value)) {
      const lines = outline(value, `${indent}  `);
      return lines.length > 0 ? [`${label}\n`, ...lines] : [];
    }
    const text = formatFact(value ?? '');
    return text === '' ? [] : [`${label} ${text}\n`];
  });
}

/** Describes a mesh or an OVF field. */
export async function info(path: string, json: boolean, terminal: Terminal): Promise<void> {
  const facts = (await isOvfFile(path))
    ? fieldFacts(await readOvf(path))
    : meshFacts(await readMeshData(path));
  terminal.out(json ? `${JSON.stringify(facts, undefined, 2)}\n` : outline(facts).join(''));
}
