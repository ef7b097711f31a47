// Three ways to turn (K − ½) u, with K the double layer, into a P1 function on the boundary.
import { lumpedMass, massMatrix, P1, space } from '@larmor/assembly';
import { boundarySpace, doubleLayer, doubleLayerPotential } from '@larmor/bem';
import { cholesky } from '@larmor/linalg';
import { axpy } from '@larmor/linalg/internal';
import { cellMeasures, type Mesh } from '@larmor/mesh';
import { type MethodOptions, totalBytes } from './method.js';

/** Takes u at the surface's vertices to the values of (K − ½) u there. */
export interface BoundaryValues {
  readonly bytes: number;
  apply(u: Float64Array, result: Float64Array): void;
}

/** The L2 projection. */
function projection(surface: Mesh, options: MethodOptions): BoundaryValues {
  const K = doubleLayer(boundarySpace(surface, 'P1'), options);
  const inverseMass = cholesky(massMatrix(space(surface, P1)), options);
  const moments = new Float64Array(surface.vertexCount);
  return {
    bytes: totalBytes([K, inverseMass]),
    apply: (u, result) => axpy(-0.5, u, inverseMass.apply(K.apply(u, moments), result)),
  };
}

/** The limit from inside at each vertex. There K 1 = −Ω / 4π, and ½ becomes 1 − Ω / 4π. */
function collocation(surface: Mesh, options: MethodOptions): BoundaryValues {
  const K = doubleLayerPotential(boundarySpace(surface, 'P1'), surface.vertices, options);
  const rowSums = K.apply(new Float64Array(surface.vertexCount).fill(1));
  return {
    bytes: K.bytes,
    apply(u, result) {
      K.apply(u, result);
      for (let i = 0; i < u.length; i++) result[i] -= (1 + rowSums[i]) * u[i];
    },
  };
}

/** The mean over the triangles around each vertex. */
function clement(surface: Mesh, options: MethodOptions): BoundaryValues {
  const test = boundarySpace(surface, 'P0');
  const K = doubleLayer(boundarySpace(surface, 'P1'), { ...options, test });
  const { cells } = surface;
  const areas = cellMeasures(surface);
  const patchAreas = lumpedMass(space(surface, P1), 3);
  const integrals = new Float64Array(surface.cellCount);
  return {
    bytes: K.bytes,
    apply(u, result) {
      K.apply(u, integrals);
      result.fill(0);
      for (let cell = 0, at = 0; at < cells.length; cell++, at += 3) {
        const mean = (u[cells[at]] + u[cells[at + 1]] + u[cells[at + 2]]) / 3;
        const integral = integrals[cell] - (areas[cell] * mean) / 2;
        for (let k = at; k < at + 3; k++) result[cells[k]] += integral / patchAreas[cells[k]];
      }
    },
  };
}

export const boundaryRules = { projection, collocation, clement };

/** How the Fredkin-Koehler method takes its boundary values. */
export type BoundaryRule = 'projection' | 'collocation' | 'clement';
