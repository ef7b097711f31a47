import { massMatrix, P1, space } from '@larmor/assembly';
import { type BoundarySpace, boundarySpace } from '@larmor/bem';
import { CsrMatrix } from '@larmor/linalg';
import { cellMeasures, createMesh, type Mesh } from '@larmor/mesh';
import { zonesOf } from '@larmor/mesh/internal';
import type { Body } from './body.js';
import { selection } from './matrices.js';

/** Y: surface charges that are P1 on each smooth patch of one material, and may jump between them. */
export interface ChargeSpace {
  readonly space: BoundarySpace;
  /** P, which embeds continuous P1. */
  readonly embedding: CsrMatrix;
  /** W, the mass matrix of continuous P1 against Y. */
  readonly mass: CsrMatrix;
  /** S, which takes m to Ms m·n. It is exact on flat patches, and keeps the charge of each patch. */
  readonly normalTrace: CsrMatrix;
}

/** Triangles whose normals differ by more than 30° meet at an edge of the body. */
const sharpCosine = Math.cos(Math.PI / 6) * (1 - 1e-9);

/** Within a region, a smaller relative step of Ms counts as smooth variation. */
const sharpStep = 0.1;

function unitNormals({ cells, vertices: x }: Mesh): Float64Array {
  const normals = new Float64Array(cells.length);
  for (let at = 0; at < cells.length; at += 3) {
    const [a, b, c] = [3 * cells[at], 3 * cells[at + 1], 3 * cells[at + 2]];
    for (let k = 0; k < 3; k++) {
      const [i, j] = [(k + 1) % 3, (k + 2) % 3];
      normals[at + k] =
        (x[b + i] - x[a + i]) * (x[c + j] - x[a + j]) -
        (x[b + j] - x[a + j]) * (x[c + i] - x[a + i]);
    }
    const length = Math.hypot(normals[at], normals[at + 1], normals[at + 2]);
    for (let k = at; k < at + 3; k++) normals[k] /= length;
  }
  return normals;
}

function splitSpace({ mesh, surface, surfaceCells, Ms }: Body, n: Float64Array): BoundarySpace {
  const { zones } = zonesOf(mesh);
  const splitBetween = (s: number, t: number): boolean => {
    const cosine = n[3 * s] * n[3 * t] + n[3 * s + 1] * n[3 * t + 1] + n[3 * s + 2] * n[3 * t + 2];
    const [a, b] = [surfaceCells[s], surfaceCells[t]];
    const smooth = zones[a] === zones[b] ? sharpStep * Math.max(Ms[a], Ms[b]) : 0;
    return cosine < sharpCosine || Math.abs(Ms[a] - Ms[b]) > smooth;
  };
  return boundarySpace(surface, 'P1', { splitBetween });
}

/** Each unknown takes m at its vertex times the mean of Ms n over its triangles, by area. */
function normalTrace(body: Body, Y: BoundarySpace, normals: Float64Array): CsrMatrix {
  const { surface, surfaceCells, boundaryVertices, Ms } = body;
  const areas = cellMeasures(surface);
  const around = new Float64Array(Y.dofCount);
  Y.cellDofs.forEach((dof, corner) => (around[dof] += areas[Math.floor(corner / 3)]));
  const rows = new Int32Array(9 * surface.cellCount);
  const columns = new Int32Array(rows.length);
  const values = new Float64Array(rows.length);
  Y.cellDofs.forEach((dof, corner) => {
    const triangle = Math.floor(corner / 3);
    const weight = (Ms[surfaceCells[triangle]] * areas[triangle]) / around[dof];
    for (let c = 0; c < 3; c++) {
      rows[3 * corner + c] = dof;
      columns[3 * corner + c] = 3 * boundaryVertices[surface.cells[corner]] + c;
      values[3 * corner + c] = weight * normals[3 * triangle + c];
    }
  });
  return CsrMatrix.fromTriplets(Y.dofCount, 3 * body.mesh.vertexCount, rows, columns, values);
}

export function chargeSpace(body: Body): ChargeSpace {
  const { surface } = body;
  const normals = unitNormals(surface);
  const Y = splitSpace(body, normals);
  const vertexOfDof = new Int32Array(Y.dofCount);
  Y.cellDofs.forEach((dof, corner) => (vertexOfDof[dof] = surface.cells[corner]));
  const embedding = selection(vertexOfDof, surface.vertexCount);
  // Y is continuous P1 on the surface cut open along the patches' borders.
  const cutOpen = createMesh({
    vertices: Array.from(vertexOfDof, (v) => surface.vertices.subarray(3 * v, 3 * v + 3)),
    cells: Y.cellDofs,
    dimension: 2,
  });
  return {
    space: Y,
    embedding,
    mass: embedding.transpose().multiply(massMatrix(space(cutOpen, P1))),
    normalTrace: normalTrace(body, Y, normals),
  };
}
