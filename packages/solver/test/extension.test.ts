// What users can write outside the library. docs/micromagnetics.md shows the same term and integrator.
import { interval } from '@larmor/mesh';
import { expect, it } from 'vitest';
import { Magnet, Model, multirate, relax, tps2 } from '../src/index.js';
import { distance, integrate, singleSpin, stateAlong } from './fixtures.js';

function quarticAnisotropy({ weights }, strength) {
  return {
    name: 'quartic',
    steady: true,
    energy: (m) => weights.reduce((sum, w, i) => sum - (strength / 4) * w * m[3 * i + 2] ** 4, 0),
    addLoad(m, _time, load) {
      weights.forEach((w, i) => (load[3 * i + 2] += strength * w * m[3 * i + 2] ** 3));
    },
  };
}

const gradientFlow = (step) => ({
  start: (model, state) => ({
    step(until) {
      const end = Math.min(state.time + step, until);
      const h = model.field(state);
      for (let i = 0; i < h.length; i += 3) {
        const moved = [i, i + 1, i + 2].map((c) => state.m[c] + (end - state.time) * h[c]);
        const length = Math.hypot(...moved);
        moved.forEach((value, c) => (state.m[i + c] = value / length));
      }
      state.time = end;
    },
  }),
});

const magnet = new Magnet(interval(1, { divisions: 2 }), { alpha: 0, Ms: 2 });
const integrators = [
  ['multirate', multirate({ tolerance: 1e-5 })],
  ['tps2', tps2({ step: 0.002 })],
];

it("minimises a user's energy", () => {
  const model = new Model(magnet, [quarticAnisotropy(magnet, 3)]);
  const state = stateAlong(magnet, [1, 0, 0.2]);
  relax(model, state);
  expect(model.energies(state).quartic).toBeCloseTo(-1.5, 10);
});

it.each(integrators)("precesses in a user's energy by %s", (_, integrator) => {
  const state = stateAlong(magnet, [0.6, 0, 0.8]);
  integrate(integrator, new Model(magnet, [quarticAnisotropy(magnet, 3)]), state, 1);
  const phase = 3 * 0.8 ** 3;
  expect(distance(state.m, [0.6 * Math.cos(phase), 0.6 * Math.sin(phase), 0.8])).toBeLessThan(1e-5);
});

it.each(integrators)('follows a torque without an energy by %s', (_, integrator) => {
  // h = m × e_z gives dm_z/dt = 1 − m_z².
  const addLoad = (m, _time, load) =>
    magnet.weights.forEach((w, i) => {
      load[3 * i] += w * m[3 * i + 1];
      load[3 * i + 1] -= w * m[3 * i];
    });
  const model = new Model(magnet, [{ name: 'spin torque', addLoad }]);
  const state = stateAlong(magnet, [1, 0, 0]);
  integrate(integrator, model, state, 1);
  expect(distance(state.m, [1 / Math.cosh(1), 0, Math.tanh(1)])).toBeLessThan(1e-5);
  expect(model.energies(state)).toEqual({});
});

it("runs a user's integrator", () => {
  const { model, state } = singleSpin([0, 0, 1], {});
  integrate(gradientFlow(0.001), model, state, 1);
  expect(distance(state.m, [1 / Math.cosh(1), 0, Math.tanh(1)])).toBeLessThan(1e-3);
});
