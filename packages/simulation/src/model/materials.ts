import {
  cellCentroids,
  findRegion,
  MeshError,
  submesh,
  type Mesh,
  type Region,
} from '@larmor/mesh';
import { DEFAULT_GAMMA } from '../constants.js';
import { InputError, type KeyPath } from '../input-error.js';
import type { Material, Varying } from '../options.js';
import { materialRanges } from '../schema/physics.js';
import { formatPoint, formatValue, suggestion } from '../wording.js';
import { directionAt, pointAt, scalarAt } from './sampling.js';

/** The magnetic part of a mesh in metres, and its constants in SI for each cell. */
export interface Body {
  readonly mesh: Mesh;
  readonly Ms: Float64Array;
  readonly A: Float64Array;
  /** NaN where none is given, since only `run` needs it. */
  readonly alpha: Float64Array;
  readonly gamma: Float64Array;
  readonly Ku: Float64Array;
  /** Three numbers per cell: a unit vector, or zero where Ku is zero. */
  readonly axis: Float64Array;
}

/** The values of a region, or of `material`, which has none. */
interface Source {
  readonly material: Material;
  readonly path: KeyPath;
  readonly region?: Region;
}

/** Reads a source's value at a point. */
type Reader = (source: Source, point: readonly number[]) => readonly number[];

/** Above this, γ was given in rad/(s T). */
const LARGEST_GAMMA = 1e8;

function regionSource(mesh: Mesh, key: string, material: Material): Source {
  const path = ['regions', key];
  try {
    return { material, path, region: findRegion(mesh, key) };
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    const names = mesh.regions.map(({ name }) => name);
    const none = 'The mesh has no regions. Let material depend on x, y and z, or use a mesh file.';
    throw new InputError(path, names.length > 0 ? error.message + suggestion(key, names) : none);
  }
}

/** Spreads `material` and `regions` over the cells of a mesh. */
class MaterialMap {
  readonly #centroids: Float64Array;
  readonly #base: Source;
  readonly #overrides: readonly Source[];

  constructor(mesh: Mesh, material: Material, regions: Readonly<Record<string, Material>>) {
    this.#centroids = cellCentroids(mesh);
    this.#base = { material, path: ['material'] };
    this.#overrides = Object.entries(regions).map((entry) => regionSource(mesh, ...entry));
  }

  /** A scalar on the cells that are `wanted`; NaN where nothing gives it. */
  scalar(key: keyof typeof materialRanges, wanted: (cell: number) => boolean): Float64Array {
    return this.#spread(key, 1, wanted, ({ material, path }, point) => {
      const at = [...path, key];
      const value = scalarAt(material[key] ?? NaN, point, materialRanges[key], at);
      if (key !== 'gamma' || value <= LARGEST_GAMMA) return [value];
      const fix = 'Multiply a value in rad/(s T) by mu0.';
      throw new InputError(at, `is in m/(A s), where ${DEFAULT_GAMMA} is usual. ${fix}`);
    });
  }

  axes(wanted: (cell: number) => boolean): Float64Array {
    return this.#spread('axis', 3, wanted, ({ material, path }, point) =>
      directionAt(material.axis ?? [], point, [...path, 'axis']),
    );
  }

  #spread(
    key: keyof Material,
    width: number,
    wanted: (cell: number) => boolean,
    read: Reader,
  ): Float64Array {
    const cellCount = this.#centroids.length / 3;
    const values = new Float64Array(width * cellCount).fill(NaN);
    const owners = new Int32Array(cellCount).fill(-1);
    const reader = (source: Source): ((cell: number) => readonly number[]) => {
      const at = (cell: number): readonly number[] => read(source, pointAt(this.#centroids, cell));
      let constant: readonly number[] | undefined;
      return typeof source.material[key] === 'function' ? at : (cell) => (constant ??= at(cell));
    };

    this.#overrides.forEach((source, index) => {
      if (source.material[key] === undefined) return;
      const valueAt = reader(source);
      for (const cell of source.region?.cells.filter(wanted) ?? []) {
        const value = valueAt(cell);
        if (owners[cell] >= 0 && value.some((x, c) => x !== values[width * cell + c])) {
          throw conflict(this.#overrides[owners[cell]], source, key);
        }
        owners[cell] = index;
        values.set(value, width * cell);
      }
    });
    if (this.#base.material[key] === undefined) return values;
    const baseAt = reader(this.#base);
    for (let cell = 0; cell < cellCount; cell++) {
      if (owners[cell] < 0 && wanted(cell)) values.set(baseAt(cell), width * cell);
    }
    return values;
  }
}

function conflict(first: Source, second: Source, key: string): InputError {
  return new InputError(
    [...second.path, key],
    `differs from the ${key} of region ${formatValue(first.path[1])}, and the two regions share ` +
      'cells. Give it in only one of them, and the common value in material.',
  );
}

/** Refuses a constant that some cell lacks; `fix` says what to give. */
export function requireEverywhere(
  mesh: Mesh,
  values: Float64Array,
  key: string,
  fix: string,
): void {
  const first = values.findIndex(Number.isNaN);
  if (first < 0) return;
  const cell = Math.floor((first * mesh.cellCount) / values.length);
  const region = mesh.regions.find(({ cells }) => cells.includes(cell));
  const place = region
    ? ` for region ${formatValue(region.name)}`
    : ` at ${formatPoint(pointAt(cellCentroids(mesh), cell))}`;
  const where = values.every(Number.isNaN) ? '' : place;
  throw new InputError(['material', key], `is missing${where}. ${fix}`);
}

/** A scalar that holds for a whole mesh, on each of its cells. */
export function onCells(mesh: Mesh, value: Varying<number>, path: KeyPath): Float64Array {
  const centroids = cellCentroids(mesh);
  return new Float64Array(mesh.cellCount).map((_, cell) =>
    scalarAt(value, pointAt(centroids, cell), 'zero or positive', path),
  );
}

/** Gives each cell its constants, and leaves out the cells without magnetisation. */
export function magneticBody(
  whole: Mesh,
  material: Material = {},
  regions: Readonly<Record<string, Material>> = {},
): Body {
  const map = new MaterialMap(whole, material, regions);
  const Ms = map.scalar('Ms', () => true);
  requireEverywhere(whole, Ms, 'Ms', 'Give the saturation magnetisation, such as 800 kA/m.');
  const isMagnetic = (cell: number): boolean => Ms[cell] > 0;
  const cells = Int32Array.from(Ms.keys()).filter(isMagnetic);
  if (cells.length === 0) {
    throw new InputError(['material', 'Ms'], 'is 0 in every cell, so there is no magnet.');
  }
  const mesh = cells.length === whole.cellCount ? whole : submesh(whole, cells).mesh;
  const select = (values: Float64Array, width = 1): Float64Array =>
    new Float64Array(width * cells.length).map(
      (_, i) => values[width * cells[Math.floor(i / width)] + (i % width)],
    );

  const Ku = map.scalar('Ku', isMagnetic).map((value) => value || 0);
  const axis = map.axes((cell) => Ku[cell] !== 0);
  for (const cell of cells) if (Ku[cell] === 0) axis.fill(0, 3 * cell, 3 * cell + 3);
  const body = {
    mesh,
    Ms: select(Ms),
    A: select(map.scalar('A', isMagnetic)),
    alpha: select(map.scalar('alpha', isMagnetic)),
    gamma: select(map.scalar('gamma', isMagnetic)).map((value) => value || DEFAULT_GAMMA),
    Ku: select(Ku),
    axis: select(axis, 3),
  };
  requireEverywhere(mesh, body.A, 'A', 'Give the exchange stiffness, such as 13 pJ/m.');
  requireEverywhere(mesh, body.axis, 'axis', 'Ku needs a direction, such as [0, 0, 1].');
  return body;
}
