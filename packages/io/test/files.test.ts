import { measure } from '@larmor/mesh';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { root, temporaryFolder } from '../../../test/support/environment.js';
import {
  FormatError,
  isOvfFile,
  readMesh,
  readMeshData,
  readOvf,
  writeMesh,
  writeOvf,
} from '../src/index.node.js';
import { expectTwoCells, figuresOf, twoCells } from './support/meshes.js';

describe('files', () => {
  it.each([
    ['a.msh', {}, 'msh-4.1-ascii'],
    ['a.MSH', { binary: true }, 'msh-4.1-binary'],
    ['a.vtu', {}, 'vtu-base64-zlib'],
  ])('writes %s by its extension, in place of an old file', async (name, options, format) => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, name), 'old');
    await writeMesh(join(folder, name), twoCells(), { ...options, cellData: { e: [1, 2] } });
    const read = await readMeshData(join(folder, name));
    expectTwoCells(read.mesh);
    expect([read.format, ...read.cellData.get('e').values]).toEqual([format, 1, 2]);
    expect(readdirSync(folder)).toEqual([name]);
  });

  it('writes OVF, and knows it under any name', async () => {
    const path = join(temporaryFolder(), 'field.msh');
    await writeOvf(path, { grid: [1, 1, 1], step: [1, 1, 1], values: Float64Array.of(1, 2, 3) });
    expect([await isOvfFile(path), ...(await readOvf(path)).values]).toEqual([true, 1, 2, 3]);
  });

  it('keeps the old file and leaves nothing behind when writing fails', async () => {
    const folder = temporaryFolder();
    const [path, taken] = [join(folder, 'a.vtu'), join(folder, 'b.vtu')];
    writeFileSync(path, 'old');
    mkdirSync(taken);
    const signal = AbortSignal.abort(new Error('stopped'));
    await expect(writeMesh(path, twoCells(), { signal })).rejects.toThrow('stopped');
    await expect(writeMesh(path, twoCells(), { cellData: { e: [1] } })).rejects.toThrow(
      FormatError,
    );
    await expect(writeMesh(taken, twoCells())).rejects.toThrow(
      'b.vtu: cannot be written: it is a folder.',
    );
    expect([readFileSync(path, 'utf8'), ...readdirSync(folder)]).toEqual(['old', 'a.vtu', 'b.vtu']);
  });

  it.each([
    [(folder) => readMesh(join(folder, 'a.msh')), /a\.msh: cannot be read: there is no such file/],
    [(folder) => readMesh(join(folder, 'a.geo')), /a\.geo: cannot be read: there is no such file/],
    [(folder) => readOvf(folder), /cannot be read: it is a folder/],
    [
      (folder) => writeMesh(join(folder, 'no', 'a.msh'), twoCells()),
      /cannot be written: there is no such/,
    ],
    [(folder) => writeMesh(join(folder, 'a.stl'), twoCells()), /must end in \.msh or \.vtu/],
  ])('says plainly what is wrong with a path (%#)', async (act, message) => {
    const error = await act(temporaryFolder()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FormatError);
    expect(error.message).toMatch(message);
  });
});

describe('the sample meshes', () => {
  const sample = (name) => readMesh(join(root, 'meshes', name));

  it.each([
    ['disc.msh', Math.PI * 50 ** 2 * 10, ['disc'], []],
    ['pillar.msh', 20 ** 3, ['hard', 'soft'], ['interface']],
    ['plate.msh', 1 - Math.PI * 0.2 ** 2, ['plate'], ['outer', 'hole']],
  ])('%s has the size and the groups of its geometry', async (name, size, regions, facetGroups) => {
    const mesh = await sample(name);
    expect(Math.abs(measure(mesh) / size - 1)).toBeLessThan(0.01);
    expect(Object.keys(figuresOf(mesh).regions)).toEqual(regions);
    expect(Object.keys(figuresOf(mesh).facetGroups)).toEqual(facetGroups);
  });
});
