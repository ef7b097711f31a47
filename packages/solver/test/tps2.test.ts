import { basisGradients, stiffnessMatrix } from '@larmor/assembly';
import { box, cellMeasures } from '@larmor/mesh';
import { expect, it } from 'vitest';
import { exchange, Magnet, Model, tps2, uniaxialAnisotropy, zeeman } from '../src/index.js';
import {
  distance,
  integrate,
  meanFieldTerm,
  randomState,
  singleSpin,
  spinAfter,
  stateAlong,
  twoMaterials,
} from './fixtures.js';

const at = (v, i) => [...v.subarray(3 * i, 3 * i + 3)];
const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

/** m + k v, recovered from the normalised result and v·m = 0. */
const beforeNormalising = (m, next) =>
  next.map((value, k) => value / dot(at(m, Math.floor(k / 3)), at(next, Math.floor(k / 3))));

/** ∫ W(λ) |v|² as the paper defines it, by Keast's five-point rule of degree 3. */
function dampingIntegral(mesh, { m, v, f, k, alpha, A }) {
  const limit = 1 / Math.abs(k * Math.log(k));
  const W = (s) =>
    s >= 0
      ? alpha + (k / 2) * Math.min(s, limit)
      : (2 * alpha ** 2) / (2 * alpha + k * Math.min(-s, limit));
  const corners = [0, 1, 2, 3];
  const rule = [
    { weight: -0.8, point: corners.map(() => 1 / 4) },
    ...corners.map((a) => ({ weight: 0.45, point: corners.map((b) => (a === b ? 1 / 2 : 1 / 6)) })),
  ];
  const gradients = basisGradients(mesh);
  return cellMeasures(mesh).reduce((sum, measure, cell) => {
    const vertices = [...mesh.cells.subarray(4 * cell, 4 * cell + 4)];
    const components = (u) => [0, 1, 2].map((c) => vertices.map((i) => u[3 * i + c]));
    const slopes = [0, 1, 2].map((c) => corners.map((a) => gradients[12 * cell + 3 * a + c]));
    const jacobian = components(m).flatMap((values) => slopes.map((slope) => dot(values, slope)));
    const nodalW = vertices.map((i) => W(dot(f, at(m, i)) - 2 * A * dot(jacobian, jacobian)));
    const terms = rule.map(({ weight, point }) => {
      const velocity = components(v).map((values) => dot(values, point));
      return weight * dot(nodalW, point) * dot(velocity, velocity);
    });
    return sum + measure * terms.reduce((a, b) => a + b);
  }, 0);
}

it.each([0.001, 0.1])(
  'keeps unit length and the energy identity on an irregular mesh, k = %d',
  (k) => {
    const [alpha, A, f] = [0.3, 0.4, [3, -1, 2]];
    const magnet = new Magnet(twoMaterials(), { alpha });
    const stiffness = stiffnessMatrix(magnet.space, A);
    const Ex = (u) =>
      [0, 1, 2]
        .map((c) => u.filter((_, j) => j % 3 === c))
        .reduce((sum, component) => sum + dot(component, stiffness.apply(component)), 0);
    const state = randomState(magnet, 1);
    const model = new Model(magnet, [exchange(magnet, A), zeeman(magnet, f)]);
    const stepper = tps2({ step: k, solverTolerance: 1e-13 }).start(model, state);
    for (let step = 0; step < 3; step++) {
      const m = state.m.slice();
      stepper.step(1);
      const moved = beforeNormalising(m, state.m);
      const v = moved.map((value, j) => (value - m[j]) / k);
      const rho = Math.abs(k * Math.log(k));
      const dissipated =
        k * dampingIntegral(magnet.mesh, { m, v, f, k, alpha, A }) + k * k * rho * Ex(v);
      const work =
        k * magnet.weights.reduce((sum, weight, i) => sum + weight * dot(f, at(v, i)), 0);
      expect(Math.abs(Ex(moved) - Ex(m) + dissipated - work)).toBeLessThan(1e-10 * dissipated);
      magnet.weights.forEach((_, i) => expect(Math.hypot(...at(state.m, i))).toBeCloseTo(1, 14));
    }
  },
);

it.each([0.001, 0.1, 10])('lowers the exchange energy on a weakly acute mesh, k = %d', (step) => {
  const magnet = new Magnet(box([1, 1, 1], { divisions: [4, 4, 4] }), { alpha: 0.1 });
  const model = new Model(magnet, [exchange(magnet, 0.5)]);
  const state = randomState(magnet, 2);
  const stepper = tps2({ step, solverTolerance: 1e-11 }).start(model, state);
  for (let count = 0; count < 10; count++) {
    const m = state.m.slice();
    stepper.step(1000);
    const unnormalised = model.energy({ m: beforeNormalising(m, state.m), time: 0 });
    expect(unnormalised).toBeLessThan(model.energy({ m, time: 0 }));
    expect(model.energy(state)).toBeLessThanOrEqual(unnormalised);
  }
});

// The errors are those of an independent implementation of the scheme.
it.each([
  [0.02, 1.139e-4],
  [0.01, 2.847e-5],
  [0.005, 7.117e-6],
])('has the known error on a single spin, k = %d', (step, expected) => {
  const { model, state } = singleSpin([0, 0, 1], { alpha: 0.5 }, twoMaterials());
  expect(integrate(tps2({ step }), model, state, 2)).toBe(2 / step);
  expect(Math.abs(distance(state.m, spinAfter(2, 0.5)) / expected - 1)).toBeLessThan(0.005);
});

it('stays of second order when every few steps one is shortened', () => {
  const { magnet } = singleSpin([0, 0, 0], { alpha: 0 });
  const model = new Model(magnet, [
    meanFieldTerm(magnet, [0, 0, 1]),
    uniaxialAnisotropy(magnet, { K: 1, axis: [0, 0, 1] }),
  ]);
  const [coarse, fine] = [0.02, 0.01].map((step) => {
    const state = stateAlong(magnet, [0.6, 0, 0.8]);
    const times = Array.from({ length: Math.round(0.4 / step) }, (_, i) => (i + 1) * 2.3 * step);
    integrate(tps2({ step }), model, state, ...times);
    const phase = 0.8 * 0.92;
    return distance(state.m, [0.6 * Math.cos(phase), 0.6 * Math.sin(phase), 0.8]);
  });
  expect(Math.log2(coarse / fine)).toBeGreaterThan(1.9);
});

it('depends on γ only through the unit of time', () => {
  const [slow, fast] = [1, 1000].map((gamma) => {
    const magnet = new Magnet(twoMaterials(), { alpha: 0.1, gamma });
    const state = randomState(magnet, 3);
    const integrator = tps2({ step: 0.01 / gamma, solverTolerance: 1e-12 });
    integrate(integrator, new Model(magnet, [exchange(magnet, 0.1)]), state, 0.05 / gamma);
    return state.m;
  });
  expect(distance(slow, fast)).toBeLessThan(1e-9);
});
