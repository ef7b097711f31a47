// The stray field of a uniformly magnetised spheroid, with larmor/stray-field alone.
//
// Inside an ellipsoid H = −N M, so the energy is N Ms² V / 2. Along the long axis of a spheroid with
// eccentricity e,
//
//   N = (1 − e²) (artanh e − e) / e³,
//
// and the three factors sum to 1. Far away on that axis, H tends to the dipole's Ms V / (2π r³).
import { ellipsoid, measure } from 'larmor/mesh';
import { strayField } from 'larmor/stray-field';

const e = Math.sqrt(3) / 2;
const exact = ((1 - e * e) * (Math.atanh(e) - e)) / e ** 3;
const distance = 50;

console.log(`size\tvertices\tNz (exact: ${exact.toFixed(5)})\tH / dipole`);
for (const size of [0.25, 0.125]) {
  const mesh = ellipsoid([1, 1, 2], { size });
  const stray = strayField(mesh);
  const m = Float64Array.from({ length: 3 * mesh.vertexCount }, (_, k) => (k % 3 === 2 ? 1 : 0));

  const N = (2 * stray.energy(m)) / measure(mesh);
  const [, , H] = stray.fieldAt(m, [[0, 0, distance]]);
  const dipole = measure(mesh) / (2 * Math.PI * distance ** 3);
  console.log([size, mesh.vertexCount, N.toFixed(5), (H / dipole).toFixed(5)].join('\t'));
}
