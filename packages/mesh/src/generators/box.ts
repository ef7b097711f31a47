import { createMesh } from '../create-mesh.js';
import { MeshError } from '../mesh-error.js';
import type { Mesh } from '../mesh.js';
import {
  checkCellCount,
  checkOptions,
  divisionsFor,
  finite,
  positive,
  positiveInteger,
  tuple,
} from './arguments.js';
import { kuhnCellCount, kuhnGrid } from './kuhn-grid.js';

/** The resolution and place of a grid. Give either `size` or `divisions`. */
export interface GridOptions<PerAxis = readonly number[]> {
  /** The spacing: an axis of length L gets max(1, round(L / size)) cells. */
  readonly size?: number;
  /** The number of cells along each axis. */
  readonly divisions?: PerAxis;
  /** The lowest corner. By default the grid is centred on the origin. */
  readonly origin?: PerAxis;
}

function gridMesh(shape: string, lengths: number[], options: GridOptions, names: string[]): Mesh {
  checkOptions(options, `${shape}: options`);
  if ((options.size === undefined) === (options.divisions === undefined)) {
    throw new MeshError(`${shape}: give either size or divisions.`);
  }
  const divisions =
    options.size === undefined
      ? tuple(options.divisions, lengths.length, `${shape}: divisions`, positiveInteger)
      : lengths.map((length) => divisionsFor(length, positive(options.size, `${shape}: size`)));
  const origin =
    options.origin === undefined
      ? lengths.map((length) => -length / 2)
      : tuple(options.origin, lengths.length, `${shape}: origin`, finite);
  checkCellCount(kuhnCellCount(divisions), `${shape}: ${options.size ? 'size' : 'divisions'}`);

  const grid = kuhnGrid({ origin, lengths, divisions });
  const facetGroups = names.map((name, i) => ({ name, tag: i + 1, facets: grid.sides[i] }));
  return createMesh({ ...grid, facetGroups });
}

/** An interval of equal cells, with the facet groups `left` and `right`. */
export function interval(length: number, options: GridOptions<number>): Mesh {
  checkOptions(options, 'interval: options');
  const { size, divisions, origin } = options;
  const perAxis = {
    size,
    divisions:
      divisions === undefined ? undefined : [positiveInteger(divisions, 'interval: divisions')],
    origin: origin === undefined ? undefined : [finite(origin, 'interval: origin')],
  };
  return gridMesh('interval', [positive(length, 'interval: length')], perAxis, ['left', 'right']);
}

/**
 * A rectangle of right triangles, every diagonal rising to the right. Its facet groups are `left`
 * and `right` (x), `bottom` and `top` (y).
 */
export function rectangle(lengths: readonly number[], options: GridOptions): Mesh {
  const names = ['left', 'right', 'bottom', 'top'];
  return gridMesh('rectangle', tuple(lengths, 2, 'rectangle: lengths', positive), options, names);
}

/**
 * A box in Kuhn's triangulation, which is weakly acute: six tetrahedra around the diagonal from the
 * lowest to the highest corner of each grid box. Its facet groups are `left` and `right` (x),
 * `front` and `back` (y), `bottom` and `top` (z).
 */
export function box(lengths: readonly number[], options: GridOptions): Mesh {
  const names = ['left', 'right', 'front', 'back', 'bottom', 'top'];
  return gridMesh('box', tuple(lengths, 3, 'box: lengths', positive), options, names);
}
