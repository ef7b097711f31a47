import { box, cellCentroids, createMesh, interval } from '@larmor/mesh';
import { randomVector } from '../../../test/support/random.js';
import { exchange, Magnet, Model, zeeman } from '../src/index.js';
import { NonlocalTerm } from '../src/terms/nonlocal-term.js';

/** A 2 × 1 × 1 box with its vertices displaced at random: `soft` for x < 0, and `hard`. */
export function twoMaterials() {
  const grid = box([2, 1, 1], { divisions: [4, 2, 2] });
  const shift = randomVector(grid.vertices.length, 1);
  const x = cellCentroids(grid).filter((_, k) => k % 3 === 0);
  const cells = [...x.keys()];
  return createMesh({
    dimension: 3,
    vertices: grid.vertices.map((value, k) => value + 0.08 * shift[k]),
    cells: grid.cells,
    regions: [
      { name: 'soft', cells: cells.filter((cell) => x[cell] < 0) },
      { name: 'hard', cells: cells.filter((cell) => x[cell] > 0) },
    ],
  });
}

export function randomState(magnet, seed) {
  const v = randomVector(3 * magnet.mesh.vertexCount, seed);
  let i = 0;
  return { m: magnet.magnetization(() => [v[i++], v[i++], v[i++]]), time: 0 };
}

export const stateAlong = (magnet, along) => ({ m: magnet.magnetization(along), time: 0 });

/** Integrates to each of the times in turn, and returns the number of steps. */
export function integrate(integrator, model, state, ...times) {
  const stepper = integrator.start(model, state);
  let steps = 0;
  for (const end of times) for (; state.time < end; steps++) stepper.step(end);
  return steps;
}

/** The largest distance at a vertex. `b` may be one vector for all. */
export function distance(a, b) {
  let largest = 0;
  for (let i = 0; i < a.length; i += 3) {
    const differences = [i, i + 1, i + 2].map((k) => a[k] - b[k % b.length]);
    largest = Math.max(largest, Math.hypot(...differences));
  }
  return largest;
}

/** A spin that started along x, after a field along z with γ ∫ h dt = `impulse`. */
export function spinAfter(impulse, alpha) {
  const s = impulse / (1 + alpha ** 2);
  const sech = 1 / Math.cosh(alpha * s);
  return [sech * Math.cos(s), sech * Math.sin(s), Math.tanh(alpha * s)];
}

/** A uniform state along x in an applied field, which moves like one spin. */
export function singleSpin(field, options, mesh = interval(1, { divisions: 2 })) {
  const magnet = new Magnet(mesh, options);
  const model = new Model(magnet, [exchange(magnet, 0.01), zeeman(magnet, field)]);
  return { magnet, model, state: stateAlong(magnet, [1, 0, 0]) };
}

/** A costly term with the energy ½ (Σ w) (N · mean²), which couples every vertex to every other. */
export function meanFieldTerm(magnet, N) {
  const load = (m, result) => {
    const mean = magnet.mean(m);
    result.forEach(
      (_, k) => (result[k] = -magnet.weights[Math.floor(k / 3)] * N[k % 3] * mean[k % 3]),
    );
  };
  return new NonlocalTerm('mean field', magnet.mesh, { load });
}
