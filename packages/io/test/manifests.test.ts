import { measure } from '@larmor/mesh';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasShared, shared } from '../../../test/support/environment.js';
import { isOvfFile, readMeshData, readOvf } from '../src/index.node.js';

const manifest = (...folder) =>
  hasShared ? JSON.parse(readFileSync(shared(...folder, 'manifest.json'), 'utf8')) : [];

describe.skipIf(!hasShared)('the reference files', () => {
  it.each(manifest('meshes'))('$file', async (entry) => {
    const path = shared('meshes', entry.file);
    const { mesh, format } = await readMeshData(path);
    expect({
      format,
      dimension: mesh.dimension,
      vertices: mesh.vertexCount,
      cells: mesh.cellCount,
      regions: Object.fromEntries(mesh.regions.map(({ name, cells }) => [name, cells.length])),
    }).toEqual({
      format: entry.format,
      dimension: entry.dimension,
      vertices: entry.vertices,
      cells: entry.cells,
      regions: entry.regions ?? {},
    });
    const tolerance = format.startsWith('stl') ? 1e-6 : 1e-9;
    expect(Math.abs(measure(mesh) / entry.measure - 1)).toBeLessThan(tolerance);
    expect(await isOvfFile(path)).toBe(false);
  });

  it.each(manifest('meshes', 'ovf'))('$file', async (entry) => {
    const path = shared('meshes', 'ovf', entry.file);
    const { format, grid, step, meshUnit, values } = await readOvf(path);
    expect([format, grid, meshUnit]).toEqual([entry.format, entry.grid, entry.meshUnit]);
    step.forEach((h, axis) => expect(h / entry.step[axis]).toBeCloseTo(1, 11));

    const tolerance = (format.endsWith('4') ? 1e-6 : 1e-9) * entry.maxNorm;
    const expectClose = (found, wanted) => expect(Math.abs(found - wanted)).toBeLessThan(tolerance);
    const vectors = Array.from({ length: values.length / 3 }, (_, i) =>
      values.slice(3 * i, 3 * i + 3),
    );
    const norms = vectors.map((vector) => Math.hypot(...vector));
    const [i, j, k] = entry.probe.index;
    for (const axis of [0, 1, 2]) {
      const sum = vectors.reduce((total, vector) => total + vector[axis], 0);
      expectClose(sum / vectors.length, entry.mean[axis]);
      expectClose(vectors[i + grid[0] * (j + grid[1] * k)][axis], entry.probe.value[axis]);
    }
    expectClose(Math.max(...norms), entry.maxNorm);
    expect(norms.filter((norm) => norm === 0)).toHaveLength(entry.zeroCells);
    expect(await isOvfFile(path)).toBe(true);
  });
});
