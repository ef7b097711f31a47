import { box, createMesh, rectangle } from '@larmor/mesh';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hasGmsh, meshioPython, root, temporaryFolder } from '../../../test/support/environment.js';
import { readMesh, readMeshData, writeMesh } from '../src/index.node.js';
import { figuresOf } from './support/meshes.js';

const python = meshioPython();
const cube = box([2, 1, 1], { size: 1 });

/** Twelve cells, two of them in two regions and six in none. */
const labelled = createMesh({
  ...cube,
  regions: [
    { name: 'soft <layer>', tag: 10, cells: [0, 2, 4, 6] },
    { name: 'µ & co', tag: 20, cells: [4, 6, 7, 9] },
  ],
});
const m = labelled.vertices.map((x, i) => Math.sin(x + i));
const e = Array.from({ length: 12 }, (_, cell) => cell / 3);

describe.skipIf(!hasGmsh())('Gmsh', () => {
  const gmsh = (...args) => execFileSync('gmsh', [...args, '-v', '2'], { stdio: 'pipe' });

  /** A cube of side 20 in two layers, cut into as many cells as Gmsh likes. */
  const LAYERS = `Include "${join(root, 'meshes', 'pillar.geo')}";\nMesh.MeshSizeMax = 20;\n`;

  /** Runs a script that saves files with different options, and reads them. */
  async function saveAll(script, variants) {
    const folder = temporaryFolder();
    const saves = variants.map(([name, options]) => `${options} Save "${name}";\n`);
    writeFileSync(join(folder, 'job.geo'), `${script}\n${saves.join('')}`);
    gmsh(join(folder, 'job.geo'), '-');
    return Promise.all(variants.map(([name]) => readMeshData(join(folder, name))));
  }

  const MSH = [2.2, 4.1].flatMap((version) =>
    [0, 1].map((binary) => [
      `${version}-${binary}.msh`,
      `Mesh.MshFileVersion = ${version}; Mesh.Binary = ${binary};`,
    ]),
  );

  it.each([
    ['second order', 'SetOrder 2;'],
    ['fifth order', 'SetOrder 5;'],
    ['incomplete fourth order', 'Mesh.SecondOrderIncomplete = 1; SetOrder 4;'],
    ['parametric nodes', 'Mesh.SaveParametric = 1;'],
    ['partitions and ghost cells', 'Mesh.PartitionCreateGhostCells = 1; PartitionMesh 3;'],
  ])('writes MSH with %s that gives the same mesh', async (_, change) => {
    const [plain, ...changed] = await saveAll(`${LAYERS}Mesh 3;`, [
      ['plain.msh', ''],
      ['first.msh', change],
      ...MSH,
    ]);
    expect(figuresOf(plain.mesh).measure).toBe(8000);
    for (const { mesh } of changed) expect(figuresOf(mesh)).toEqual(figuresOf(plain.mesh));
  });

  it.each([1, 2])('writes other formats of order %i that give the same mesh', async (order) => {
    const [msh, ...others] = await saveAll(`${LAYERS}Mesh 3;\nSetOrder ${order};`, [
      ['a.msh', ''],
      ['a.inp', ''],
      ['a.mesh', 'Mesh.SaveElementTagType = 2;'],
      ['text.vtk', ''],
      ['binary.vtk', 'Mesh.Binary = 1;'],
    ]);
    const { counts, regions } = figuresOf(msh.mesh);
    for (const { mesh, format } of others) {
      const wanted = format === 'abaqus' ? regions : { 1: regions.hard, 2: regions.soft };
      expect(figuresOf(mesh)).toMatchObject({ counts, measure: 8000, regions: wanted });
    }
  });

  it('writes periodic sides whose vertices we pair', async () => {
    const square =
      'SetFactory("OpenCASCADE");\nRectangle(1) = {0, 0, 0, 1, 1};\nTransfinite Curve{:} = 4;\n' +
      'Periodic Curve{2} = {4} Translate{1, 0, 0};\nMesh 2;\nSetOrder 2;';
    for (const { mesh } of await saveAll(square, MSH)) {
      const [{ pairs }] = mesh.periodic;
      expect([mesh.periodic.length, pairs.length]).toEqual([1, 8]);
      pairs.forEach((vertex, i) => {
        expect(mesh.vertices[2 * vertex]).toBe(i % 2);
        expect(mesh.vertices[2 * vertex + 1]).toBeCloseTo(mesh.vertices[2 * pairs[i ^ 1] + 1], 9);
      });
    }
  });

  it('writes periodic links to nodes that it does not save, and we pass over them', async () => {
    const script =
      'SetFactory("OpenCASCADE");\nRectangle(1) = {0, 0, 0, 1, 1};\nRectangle(2) = {2, 0, 0, 1, 1};\n' +
      'Periodic Curve{6} = {8} Translate{1, 0, 0};\nPhysical Surface(1) = {1};\nMesh 2;';
    for (const { mesh } of await saveAll(script, MSH)) {
      expect([figuresOf(mesh).measure, mesh.periodic]).toEqual([1, []]);
    }
  });

  it.each([false, true])('reads what we write (binary: %s)', async (binary) => {
    const folder = temporaryFolder();
    const periodic = createMesh({
      ...rectangle([1, 1], { size: 1 }),
      periodic: [{ pairs: [0, 1, 2, 3] }],
    });
    const bare = createMesh({ ...cube, facetGroups: [] });
    for (const mesh of [labelled, periodic, bare]) {
      const [ours, theirs] = [join(folder, 'ours.msh'), join(folder, 'theirs.msh')];
      await writeMesh(ours, mesh, { binary, pointData: { x: mesh.vertices } });
      gmsh(ours, '-save', '-format', 'msh22', '-o', theirs);
      expect(figuresOf(await readMesh(theirs))).toEqual(figuresOf(mesh));
    }
  });
});

describe.skipIf(!python)('meshio', () => {
  const run = (script, ...args) =>
    execFileSync(python, ['-c', `import json, meshio, numpy, sys\n${script}`, ...args], {
      encoding: 'utf8',
    });

  it('reads what we write, with the same values and groups', async () => {
    const folder = temporaryFolder();
    const paths = ['a.vtu', 'text.msh', 'binary.msh'].map((name) => join(folder, name));
    for (const path of paths) {
      await writeMesh(path, labelled, {
        pointData: { m },
        cellData: { e },
        time: 2e-9,
        binary: path === paths[2],
      });
    }
    const script = `
def summary(mesh):
    lists = lambda arrays: {name: a.ravel().tolist() for name, a in arrays.items()}
    return dict(
        points=mesh.points.ravel().tolist(), cells=lists(mesh.cells_dict),
        pointData=lists(mesh.point_data), fieldData=lists(mesh.field_data),
        cellData=lists({name: a["tetra"] for name, a in mesh.cell_data_dict.items()}),
        sets={name: sum(map(len, s)) for name, s in mesh.cell_sets.items()})
print(json.dumps([summary(meshio.read(p, "vtu" if p.endswith("vtu") else "gmsh")) for p in sys.argv[1:]]))`;
    const [vtu, ...mshs] = JSON.parse(run(script, ...paths));
    const common = { points: [...labelled.vertices], pointData: { m: [...m] } };
    expect(vtu).toMatchObject({
      ...common,
      cells: { tetra: [...labelled.cells] },
      cellData: { e, region: [10, 0, 10, 0, 10, 0, 10, 20, 0, 20, 0, 0] },
      fieldData: { TimeValue: [2e-9], 'region:µ & co': [20] },
    });
    const { regions, facetGroups } = figuresOf(labelled);
    for (const msh of mshs) {
      expect(msh).toMatchObject({ ...common, sets: { ...regions, ...facetGroups } });
      expect([msh.cells.tetra.length, msh.cellData.e.sort((a, b) => a - b)]).toEqual([48, e]);
    }
  });

  it('writes files that give the same mesh', async () => {
    const folder = temporaryFolder();
    await writeMesh(join(folder, 'ours.vtu'), labelled);
    const files = [
      ['text.vtu', 'vtu', { binary: false }],
      ['plain.vtu', 'vtu', { compression: null, header_type: 'UInt64' }],
      ['zlib.vtu', 'vtu', {}],
      ['42.vtk', 'vtk42', {}],
      ['42-text.vtk', 'vtk42', { binary: false }],
      ['51.vtk', 'vtk', {}],
      ['51-text.vtk', 'vtk', { binary: false }],
      ['22.msh', 'gmsh22', {}],
      ['41.msh', 'gmsh', {}],
      ['a.inp', 'abaqus', {}],
      ['a.mesh', 'medit', {}],
      ['a.vol.gz', 'netgen', {}],
    ];
    const script = `
ours = meshio.read(sys.argv[1] + "/ours.vtu")
for name, kind, options in json.loads(sys.argv[2]):
    meshio.write(sys.argv[1] + "/" + name, meshio.Mesh(ours.points, ours.cells), kind, **options)`;
    run(script, folder, JSON.stringify(files));
    for (const [name] of files) {
      const { vertices, cellCount } = await readMesh(join(folder, name));
      expect([name, vertices, cellCount]).toEqual([name, labelled.vertices, 12]);
    }
  });
});
