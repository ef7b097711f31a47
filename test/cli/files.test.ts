import { readMeshData, writeMesh, writeOvf } from '@larmor/io';
import { box, rectangle } from '@larmor/mesh';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasGmsh, hasShared, shared, temporaryFolder } from '../support/environment.js';
import { expectRefusal, expectRelative, larmor, particle, problemFile } from './support.js';

async function info(path) {
  const { status, stdout, stderr } = await larmor('info', path, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

async function meshFile(name, mesh, options) {
  const path = join(temporaryFolder(), name);
  await writeMesh(path, mesh, options);
  return path;
}

const brick = {
  ...box([2, 1, 1], { size: 1 }),
  regions: [{ name: 'first cube', tag: 7, cells: Int32Array.of(0, 1, 2, 3, 4, 5) }],
};

describe('larmor info', () => {
  it('describes a mesh', async () => {
    const path = await meshFile('brick.msh', brick);
    expect(await info(path)).toMatchObject({
      dimension: 3,
      vertices: 12,
      cells: 12,
      measure: expect.closeTo(2, 12),
      regions: { 'first cube': 6 },
      regionTags: { 'first cube': 7 },
      quality: { edgeLength: { min: 1, max: Math.sqrt(3) }, weaklyAcute: true },
    });
    const { stdout } = await larmor('info', path);
    expect(stdout).toContain('vertices: 12\ncells: 12\nmeasure: 2\n');
    expect(stdout).toContain('regions:\n  first cube: 6\n');
  });

  it('describes a field, whatever its name', async () => {
    const path = join(temporaryFolder(), 'field.dat');
    const geometry = { grid: [2, 1, 1], step: [1e-9, 2e-9, 3e-9], origin: [0, 0, 0] };
    await writeOvf(path, { ...geometry, values: Float64Array.of(3, 4, 0, 0, 0, 0) });
    expect(await info(path)).toMatchObject({ ...geometry, mean: [1.5, 2, 0], maxNorm: 5 });
  });

  const manifest = (...parts) =>
    hasShared ? JSON.parse(readFileSync(shared('meshes', ...parts, 'manifest.json'), 'utf8')) : [];

  it.each(manifest())('reproduces $file', async ({ file, format, measure, ...expected }) => {
    const { dimension, vertices, cells, regions = {} } = expected;
    const found = await info(shared('meshes', file));
    expect(found).toMatchObject({ dimension, vertices, cells });
    expect(found.regions).toEqual(regions);
    expectRelative(found.measure, measure, format.startsWith('stl') ? 1e-6 : 1e-9);
  });

  it.each(manifest('ovf'))('reproduces $file', async ({ file, format, mean, maxNorm, ...rest }) => {
    const { grid, step, meshUnit, zeroCells } = rest;
    const found = await info(shared('meshes', 'ovf', file));
    const tolerance = format.endsWith('binary4') ? 1e-6 : 1e-9;
    expect(found).toMatchObject({ grid, meshUnit, zeroCells });
    step.forEach((length, axis) => expectRelative(found.step[axis], length, 1e-9));
    expectRelative(found.maxNorm, maxNorm, tolerance);
    mean.forEach((x, c) => expect(Math.abs(found.mean[c] - x)).toBeLessThan(tolerance * maxNorm));
  });
});

describe('larmor convert', () => {
  it('keeps the mesh, its groups and its arrays, there and back', async () => {
    const from = await meshFile('a.vtu', brick, { pointData: { m: brick.vertices } });
    const [there, back] = [`${from}.msh`, `${from}.msh.vtu`];
    expect((await larmor('convert', from, there)).stdout).toContain('12 vertices, 12 cells');
    expect((await larmor('convert', there, back)).status).toBe(0);
    expect(await info(back)).toEqual(await info(from));
    const { mesh, pointData } = await readMeshData(back);
    expect(pointData.get('m').values).toEqual(mesh.vertices);
  });

  it.skipIf(!hasGmsh())('meshes a geometry', async () => {
    const geo = join(temporaryFolder(), 'cube.geo');
    writeFileSync(geo, 'SetFactory("OpenCASCADE");\nBox(1) = {0, 0, 0, 1, 2, 3};\n');
    expect((await larmor('convert', geo, `${geo}.vtu`)).status).toBe(0);
    expectRelative((await info(`${geo}.vtu`)).measure, 6, 1e-12);
  });

  it('refuses a format or a place that it cannot write', async () => {
    const from = await meshFile('a.msh', brick);
    expectRefusal(await larmor('convert', from, `${from}.xyz`), /must end in .msh or .vtu/);
    expectRefusal(await larmor('convert', from, join(from, 'b.vtu')), /cannot be written/);
  });
});

describe('a file that cannot be used gets status 2', () => {
  it.each([
    ['a.msh', {}],
    ['b.msh', { binary: true }],
    ['c.vtu', {}],
  ])('when %s is cut short', async (name, options) => {
    const path = await meshFile(name, brick, options);
    const whole = readFileSync(path);
    writeFileSync(path, whole.subarray(0, 0.9 * whole.length));
    const place = new RegExp(`${name}.*(line|byte|:\\d+)`);
    expectRefusal(await larmor('info', path), place);
    expectRefusal(await larmor('convert', path, `${path}.vtu`), place);
    expect(existsSync(`${path}.vtu`)).toBe(false);
    const mesh = `mesh=${JSON.stringify({ file: path, unit: 'nm' })}`;
    expectRefusal(await larmor('run', problemFile(particle), '--set', mesh), place);
  });

  it('when it is missing or empty', async () => {
    const path = join(temporaryFolder(), 'a.msh');
    expectRefusal(await larmor('info', path), /a.msh.*no such file/);
    writeFileSync(path, '');
    expectRefusal(await larmor('info', path), /a.msh/);
  });

  it('when a run gets no volume', async () => {
    const file = await meshFile('flat.msh', rectangle([10, 10], { size: 5 }));
    const path = problemFile(particle.replace(/\{ box.*/, JSON.stringify({ file, unit: 'nm' })));
    expectRefusal(await larmor('run', path), /line 1: mesh: is a .*volume of tetrahedra/);
  });
});
