import { measure } from '@larmor/mesh';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { hasGmsh, temporaryFolder } from '../../../test/support/environment.js';
import { GmshError, gmshProgram, gmshWasm, readMesh, readMeshData } from '../src/index.node.js';
import { expectTwoCells, fixture } from './support/meshes.js';

const CUBE = 'SetFactory("OpenCASCADE");\nBox(1) = {0, 0, 0, 1, 1, 1};\nMesh.MeshSizeMax = 1;\n';

function geometry(text, name = 'shape.geo', folder = temporaryFolder()) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

async function expectGmshError(reading, message) {
  await expect(reading).rejects.toThrow(GmshError);
  await expect(reading).rejects.toThrow(message);
}

afterEach(() => vi.unstubAllEnvs());

describe.skipIf(!hasGmsh())('the gmsh program', () => {
  it('meshes a script with its includes, whatever its name and its own output options', async () => {
    const folder = temporaryFolder();
    geometry(CUBE, 'cube.geo', folder);
    const script = 'Include "cube.geo";\nPhysical Volume("all") = {1};\nMesh.MshFileVersion = 1;\n';
    const { mesh, format } = await readMeshData(geometry(script, '-o $(x); a.geo', folder));
    expect([format, mesh.regions[0].name, mesh.regions[0].cells.length]).toEqual([
      'geo',
      'all',
      mesh.cellCount,
    ]);
    expect(measure(mesh)).toBeCloseTo(1, 12);
  });

  it("meshes STEP, and lets the size override a script's", async () => {
    const script = geometry(CUBE);
    const step = script.replace(/geo$/, 'step');
    execFileSync('gmsh', [script, '-0', '-o', step], { stdio: 'ignore' });
    for (const path of [script, step]) {
      const mesh = await readMesh(path, { size: 0.125 });
      const alongX = mesh.vertices.filter(
        (_, i, x) => i % 3 === 0 && x[i + 1] === 0 && x[i + 2] === 0,
      );
      expect(alongX).toHaveLength(9);
      expect(measure(mesh)).toBeCloseTo(1, 12);
    }
  });

  it.each([
    [
      'shape.geo',
      'Point(1) = {0, 0, 0};\nFoo(;',
      /shape\.geo: Gmsh could not mesh it: .*syntax error/,
    ],
    ['shape.geo', 'Exit;\n', /it wrote no mesh/],
    ['shape.step', 'not a STEP file', /shape\.step: Gmsh could not mesh it/],
  ])('reports why %s fails (%#)', async (name, text, message) => {
    await expectGmshError(readMesh(geometry(text, name)), message);
  });

  it('is stopped by a signal', async () => {
    const signal = AbortSignal.timeout(200);
    await expect(readMesh(geometry('Sleep 100;\n'), { signal })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });
});

describe('without Gmsh', () => {
  it('says how to get one', async () => {
    vi.stubEnv('PATH', temporaryFolder());
    await expectGmshError(
      readMesh(geometry(CUBE)),
      /apt install gmsh.*npm install @loumalouomega\/gmsh-wasm/,
    );
  });

  it('names a program that is not there, and a size that is none', async () => {
    const gmsh = gmshProgram(join(temporaryFolder(), 'my-gmsh'));
    await expectGmshError(readMesh(geometry(CUBE), { gmsh }), /cannot start ".*my-gmsh"/);
    await expectGmshError(readMesh(geometry(CUBE), { size: -1 }), /size must be a positive number/);
  });
});

/** A stand-in for the documented calls of gmsh-wasm, which records them module by module. */
function standIn(generate = () => {}) {
  const modules = [];
  const loader = async ({ printErr }) => {
    const [calls, files] = [[], new Map()];
    modules.push({ calls, files });
    const record =
      (name, act) =>
      (...args) => (calls.push(`${name} ${args[0] ?? ''}`.trim()), act?.(...args));
    return {
      initialize: record('initialize'),
      open: record('open'),
      model: { mesh: { generate: record('generate', () => generate(printErr)) } },
      write: record('write', (path) => files.set(path, Buffer.from(fixture('two-cells-41.msh')))),
      finalize: record('finalize'),
      FS: {
        writeFile: record('writeFile', (path, content) => files.set(path, content)),
        readFile: record('readFile', (path) => files.get(path)),
      },
    };
  };
  return { modules, gmsh: gmshWasm(loader) };
}

describe('gmsh-wasm', () => {
  it('makes the documented calls on a fresh module for each job', async () => {
    const { modules, gmsh } = standIn();
    expectTwoCells(await readMesh(geometry(CUBE), { gmsh }));
    await readMesh(geometry('ISO-10303-21;', 'a "b".STP'), { gmsh });
    expect(modules.map(({ calls }) => calls)).toEqual(
      ['geo', 'stp'].map((extension) => [
        'initialize',
        `writeFile /geometry.${extension}`,
        'writeFile /job.geo',
        'open /job.geo',
        'generate 3',
        'write /mesh.msh',
        'readFile /mesh.msh',
        'finalize',
      ]),
    );
  });

  it.skipIf(!hasGmsh())('stages files that the gmsh program meshes at the given size', async () => {
    const { modules, gmsh } = standIn();
    await readMesh(geometry('Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Line(1) = {1, 2};\n'), {
      gmsh,
      size: 0.02,
    });
    const [{ files }, folder] = [modules[0], temporaryFolder()];
    geometry(files.get('/geometry.geo'), 'geometry.geo', folder);
    const job = geometry(files.get('/job.geo').replace('"/', '"'), 'job.geo', folder);
    expect((await readMesh(job)).cellCount).toBe(50);
  });

  it.each([
    () => {
      throw new Error('Unknown curve loop 3');
    },
    (printErr) => printErr('Error   : Unknown curve loop 3'),
  ])('reports a thrown or logged error, and finalizes (%#)', async (generate) => {
    const { modules, gmsh } = standIn(generate);
    await expectGmshError(
      readMesh(geometry(CUBE), { gmsh }),
      'Gmsh could not mesh it: Unknown curve loop 3.',
    );
    expect(modules[0].calls.at(-1)).toBe('finalize');
  });
});
