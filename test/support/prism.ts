/**
 * The demagnetising factor along the third edge of a rectangular prism, from
 * A. Aharoni, J. Appl. Phys. 83, 3432 (1998), equation 1.
 */
function alongThirdEdge(a, b, c) {
  const { log, atan, hypot, PI } = Math;
  const [abc, ab, bc, ac] = [hypot(a, b, c), hypot(a, b), hypot(b, c), hypot(a, c)];
  const sum =
    ((b * b - c * c) / (2 * b * c)) * log((abc - a) / (abc + a)) +
    ((a * a - c * c) / (2 * a * c)) * log((abc - b) / (abc + b)) +
    (b / (2 * c)) * log((ab + a) / (ab - a)) +
    (a / (2 * c)) * log((ab + b) / (ab - b)) +
    (c / (2 * a)) * log((bc - b) / (bc + b)) +
    (c / (2 * b)) * log((ac - a) / (ac + a)) +
    2 * atan((a * b) / (c * abc)) +
    (a ** 3 + b ** 3 - 2 * c ** 3) / (3 * a * b * c) +
    ((a * a + b * b - 2 * c * c) / (3 * a * b * c)) * abc +
    (c / (a * b)) * (ac + bc) -
    (ab ** 3 + bc ** 3 + ac ** 3) / (3 * a * b * c);
  return sum / PI;
}

/** Nx, Ny and Nz of a prism with the given edges. */
export const prismFactors = ([x, y, z]) => [
  alongThirdEdge(y, z, x),
  alongThirdEdge(z, x, y),
  alongThirdEdge(x, y, z),
];
