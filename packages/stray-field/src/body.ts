import { gradientMatrix, P1, space, stiffnessMatrix } from '@larmor/assembly';
import type { CsrMatrix } from '@larmor/linalg';
import { range } from '@larmor/linalg/internal';
import { boundary, type Mesh } from '@larmor/mesh';

/** The magnet's mesh, divided into boundary and interior, and the matrices that all methods use. */
export interface Body {
  readonly mesh: Mesh;
  /** On each cell. */
  readonly Ms: Float64Array;
  /** The boundary, with normals that leave the material. */
  readonly surface: Mesh;
  /** The cell behind each triangle of the surface. */
  readonly surfaceCells: Int32Array;
  /** The mesh's vertex for each vertex of the surface, and all other vertices. */
  readonly boundaryVertices: Int32Array;
  readonly interiorVertices: Int32Array;
  /** K, with entries ∫ ∇φ_i · ∇φ_j. */
  readonly stiffness: CsrMatrix;
  /** D, which takes m to ∫ Ms m · ∇φ_j. */
  readonly divergence: CsrMatrix;
}

export function body(mesh: Mesh, Ms: Float64Array): Body {
  const V = space(mesh, P1);
  const { mesh: surface, parentCells, parentVertices } = boundary(mesh);
  const onBoundary = new Uint8Array(mesh.vertexCount);
  for (const vertex of parentVertices) onBoundary[vertex] = 1;
  return {
    mesh,
    Ms,
    surface,
    surfaceCells: parentCells,
    boundaryVertices: parentVertices,
    interiorVertices: range(mesh.vertexCount).filter((vertex) => !onBoundary[vertex]),
    stiffness: stiffnessMatrix(V),
    divergence: gradientMatrix(V, Ms).transpose(),
  };
}
