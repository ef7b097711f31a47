import type { CsrMatrix } from '@larmor/linalg';
import { assembleMatrix, assembleVector, type CellKernel } from './cell-loop.js';
import type { Coefficient } from './coefficient.js';
import type { Space } from './space.js';

/** The matrix of ∫ coefficient ∇φ_i · ∇φ_j. */
export function stiffnessMatrix(V: Space, coefficient: Coefficient = 1): CsrMatrix {
  return assembleMatrix(V, coefficient, ({ size, gradients: g }, weight, local) => {
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) {
        const dot = g[3 * a] * g[3 * b] + g[3 * a + 1] * g[3 * b + 1] + g[3 * a + 2] * g[3 * b + 2];
        local[size * a + b] = local[size * b + a] = weight * dot;
      }
    }
  });
}

/** The matrix of ∫ coefficient φ_i φ_j. */
export function massMatrix(V: Space, coefficient: Coefficient = 1): CsrMatrix {
  // ∫ φ_a φ_b = (1 + δ_ab) |T| / ((d + 1)(d + 2))
  return assembleMatrix(V, coefficient, ({ size }, weight, local) => {
    const entry = weight / (size * (size + 1));
    for (let k = 0; k < local.length; k++) local[k] = entry;
    for (let a = 0; a < size; a++) local[size * a + a] = 2 * entry;
  });
}

/** The vector of ∫ coefficient φ_i: the row sums of the mass matrix. */
export function lumpedMass(V: Space, coefficient: Coefficient = 1): Float64Array {
  return assembleVector(V, coefficient, ({ size }, weight, local) => {
    for (let a = 0; a < size; a++) local[a] = weight / size;
  });
}

/** The matrix with ∫ coefficient φ_i ∂_c φ_j at row `spaceDimension` i + c and column j. */
export function gradientMatrix(V: Space, coefficient: Coefficient = 1): CsrMatrix {
  const components = V.mesh.spaceDimension;
  const kernel: CellKernel = ({ size, gradients }, weight, local) => {
    const mean = weight / size;
    for (let a = 0, k = 0; a < size; a++) {
      for (let b = 0; b < size; b++) {
        for (let c = 0; c < components; c++) local[k++] = mean * gradients[3 * b + c];
      }
    }
  };
  return assembleMatrix(V, coefficient, kernel, components);
}
