import type { Mesh } from '@larmor/mesh';

/** A kind of finite element. */
export interface FiniteElement {
  readonly name: string;
}

/**
 * Continuous, piecewise linear functions. The unknowns are the values at the vertices, in order.
 */
export const P1: FiniteElement = Object.freeze({ name: 'P1' });

/** The finite element functions of one kind on a mesh. */
export interface Space {
  readonly mesh: Mesh;
  readonly element: FiniteElement;
  /** The number of unknowns. */
  readonly dofCount: number;
}

/**
 * The space of an element on a mesh. Its matrices share one sparsity pattern, so keep and reuse it.
 */
export function space(mesh: Mesh, element: FiniteElement): Space {
  if (element !== P1) throw new TypeError('The element of a space must be P1.');
  return Object.freeze({ mesh, element, dofCount: mesh.vertexCount });
}
