import { writeMesh, writeOvf } from '@larmor/io';
import { box, cellCentroids, cylinder } from '@larmor/mesh';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../test/support/environment.js';
import { readProblem, Simulation } from '../src/index.node.js';
import { bar, options, permalloy } from './support.js';

/** It turns by 0.05 per nm along x, and tilts along y. */
const twist = ([x, y]) => [Math.cos(5e7 * x), Math.sin(5e7 * x), 2e7 * y];
const triples = (values) =>
  Array.from({ length: values.length / 3 }, (_, i) => [...values.subarray(3 * i, 3 * i + 3)]);
const sample = (points, f) => Float64Array.from(triples(points).flatMap(f));

function gridOf(f, grid, step, origin) {
  const centres = [];
  for (let k = 0; k < grid[2]; k++)
    for (let j = 0; j < grid[1]; j++)
      for (let i = 0; i < grid[0]; i++)
        centres.push([i, j, k].map((n, axis) => origin[axis] + (n + 0.5) * step[axis]));
  const values = Float64Array.from(centres.flatMap(f));
  return { grid, step, origin, values, components: 3, meshUnit: 'm', valueUnit: 'A/m' };
}

function largestError({ mesh, m }, f) {
  const errors = triples(mesh.vertices).map((point, i) => {
    const exact = f(point);
    return Math.hypot(...exact.map((x, c) => x / Math.hypot(...exact) - m[3 * i + c]));
  });
  return Math.max(...errors);
}

/** The bar, started from the file that `write` makes beside the problem. */
async function fromFile(file, write, unit) {
  const folder = temporaryFolder();
  await write(join(folder, file));
  const problem = {
    mesh: { box: [8e-9, 4e-9, 4e-9], size: 2e-9 },
    material: permalloy,
    initial: { file, unit },
    stages: [{ relax: {} }],
  };
  writeFileSync(join(folder, 'problem.json'), JSON.stringify(problem));
  return (await readProblem(join(folder, 'problem.json'))).prepare();
}

describe('a field on another mesh', () => {
  const mesh = box([10e-9, 6e-9, 6e-9], { size: 0.7e-9 });
  const m = sample(mesh.vertices, twist);

  it('is interpolated', async () => {
    const simulation = await fromFile('a.vtu', (path) =>
      writeMesh(path, mesh, { pointData: { m } }),
    );
    expect(largestError(simulation, twist)).toBeLessThan(1e-4);
    expect(simulation.warnings).toEqual([]);
  });

  it('may be given on the cells, under another name, in another unit', async () => {
    const inNm = { ...mesh, vertices: mesh.vertices.map((x) => 1e9 * x) };
    const cellData = { M: sample(cellCentroids(mesh), twist).map((x) => 8e5 * x) };
    const write = (path) => writeMesh(path, inNm, { cellData });
    expect(largestError(await fromFile('a.vtu', write, 'nm'), twist)).toBeLessThan(5e-3);
    await expect(fromFile('a.vtu', write)).rejects.toThrow(/initial: spans .*unit: nm/);
  });

  it('covers a finer copy of a curved shape', () => {
    const disc = (size) => cylinder({ diameter: 20e-9, height: 2e-9, size });
    const coarse = disc(3e-9);
    const initial = { mesh: coarse, m: sample(coarse.vertices, twist) };
    expect(
      largestError(new Simulation(options({ mesh: disc(1e-9), initial })), twist),
    ).toBeLessThan(0.01);
  });

  it('is refused if it has no one array of vectors, or cannot be read', async () => {
    const write = (path) => writeMesh(path, mesh, { pointData: { H: m, B: m } });
    await expect(fromFile('a.vtu', write)).rejects.toThrow(/initial.file: .*"H" and "B"/);
    await expect(fromFile('a.vtu', () => {})).rejects.toThrow(
      /line 1: initial.file: .*no such file/,
    );
  });
});

describe('a field on a grid', () => {
  const nm = [1e-9, 1e-9, 1e-9];
  const start = (initial, mesh = bar()) => new Simulation(options({ mesh, initial }));

  it('is interpolated where it lies', async () => {
    const field = gridOf(twist, [20, 6, 6], nm, [-5e-9, -3e-9, -3e-9]);
    const simulation = await fromFile('a.ovf', (path) => writeOvf(path, field));
    expect(largestError(simulation, twist)).toBeLessThan(1e-4);
    expect(simulation.warnings).toEqual([]);
  });

  it('is centred, with a warning, if it starts at the origin', () => {
    const fromCorner = ([x, y]) => twist([x - 4e-9, y - 2e-9]);
    const simulation = start(gridOf(fromCorner, [8, 4, 1], nm, [0, 0, 0]));
    // The outer vertices lie half a cell beyond the last centres.
    expect(largestError(simulation, twist)).toBeLessThan(0.5 * Math.hypot(0.05, 0.02) + 1e-3);
    expect(simulation.warnings).toEqual([expect.stringContaining('(-4 nm, -2 nm, 0 m)')]);
  });

  it('takes its meshunit', () => {
    const field = gridOf(
      ([x, y]) => twist([1e-9 * x, 1e-9 * y]),
      [10, 6, 6],
      [1, 1, 1],
      [-5, -3, -3],
    );
    expect(largestError(start({ ...field, meshUnit: 'nm' }), twist)).toBeLessThan(1e-4);
    expect(() => start({ ...field, meshUnit: 'furlong' })).toThrow(/meshunit "furlong"/);
  });

  it('fills the steps of a curved edge, but no larger gap', () => {
    const disc = ([x, y]) => (Math.hypot(x, y) < 9.4e-9 ? [0, 8e5, 0] : [0, 0, 0]);
    const field = gridOf(disc, [20, 20, 1], nm, [-1e-8, -1e-8, 0]);
    const mesh = cylinder({ diameter: 20e-9, height: 2e-9, size: 2e-9 });
    expect(largestError(start(field, mesh), () => [0, 1, 0])).toBe(0);
    const square = box([20e-9, 20e-9, 2e-9], { size: 2e-9 });
    expect(() => start(field, square)).toThrow(/initial: is empty at \(-10 nm, -10 nm/);
  });

  it('gives a direction in the middle of a sharp wall', () => {
    const wall = ([x]) => [0, 0, Math.sign(x)];
    const { m } = start(gridOf(wall, [8, 1, 1], nm, [-4e-9, 0, 0]));
    expect(triples(m).every(([, , z]) => Math.abs(z) === 1)).toBe(true);
  });

  it('is refused if it is smaller than the magnet, or no vector field', () => {
    const field = gridOf(twist, [4, 4, 4], nm, [0, 0, 0]);
    expect(() => start(field)).toThrow(/initial: spans .* does not fit the magnet/);
    expect(() => start({ ...field, components: 1 })).toThrow(/three components/);
  });
});
