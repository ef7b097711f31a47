import { box, interval, rectangle } from '@larmor/mesh';
import { describe, expect, it } from 'vitest';
import {
  exchange,
  IntegrationError,
  Magnet,
  Model,
  multirate,
  strayFieldTerm,
  tps2,
  uniaxialAnisotropy,
  zeeman,
} from '../src/index.js';
import {
  distance,
  integrate,
  meanFieldTerm,
  singleSpin,
  spinAfter,
  stateAlong,
} from './fixtures.js';

describe.each([
  ['multirate', multirate({ tolerance: 1e-5 })],
  ['tps2', tps2({ step: 0.002 })],
])('%s', (_, integrator) => {
  it.each([
    { alpha: 0.5, mesh: interval(1, { divisions: 2 }) },
    { alpha: 0, mesh: rectangle([1, 1], { divisions: [1, 2] }) },
    { alpha: 3, mesh: box([1, 1, 1], { divisions: [1, 1, 1] }) },
  ])('turns a spin anticlockwise about the field, at alpha = $alpha', ({ alpha, mesh }) => {
    const { model, state } = singleSpin([0, 0, 0.5], { alpha, gamma: 2, Ms: 3 }, mesh);
    integrate(integrator, model, state, 2);
    expect(distance(state.m, spinAfter(2, alpha))).toBeLessThan(1e-5);
  });

  it('follows a field that changes in time, from a start after zero', () => {
    const { model, state } = singleSpin((_, t) => [0, 0, Math.cos(t)], { alpha: 0.2 });
    state.time = 1;
    integrate(integrator, model, state, 3);
    expect(distance(state.m, spinAfter(Math.sin(3) - Math.sin(1), 0.2))).toBeLessThan(1e-5);
  });

  it('moves two tightly coupled materials with their common γ and α', () => {
    // Angular momenta Ms/γ of 1 and 0.125: γ = 1.5 / 1.125, and α = (0.1 + 0.125) / 1.125.
    const bySide =
      (left, right) =>
      ([x]) =>
        x < 0 ? left : right;
    const magnet = new Magnet(interval(2, { divisions: 2 }), {
      Ms: bySide(1, 0.5),
      gamma: bySide(1, 4),
      alpha: bySide(0.1, 1),
    });
    const model = new Model(magnet, [exchange(magnet, 500), zeeman(magnet, [0, 0, 1])]);
    const state = stateAlong(magnet, [1, 0, 0]);
    integrate(integrator, model, state, 1.5);
    expect(distance(state.m, spinAfter(2, 0.2))).toBeLessThan(3e-3);
  });

  it("precesses at Kittel's frequency under a costly term", () => {
    const magnet = new Magnet(interval(1, { divisions: 2 }), { alpha: 0 });
    const model = new Model(magnet, [
      meanFieldTerm(magnet, [0.1, 0.2, 0.7]),
      zeeman(magnet, [1, 0, 0]),
    ]);
    const state = stateAlong(magnet, [1, 1e-3, 0]);
    integrate(integrator, model, state, 2);
    const phase = 2 * Math.sqrt(1.1 * 1.6);
    const expected = [1e-3 * Math.cos(phase), 1e-3 * Math.sqrt(1.1 / 1.6) * Math.sin(phase)];
    expect(Math.hypot(state.m[1] - expected[0], state.m[2] - expected[1])).toBeLessThan(
      1e-4 * 1e-3,
    );
  });

  it('lands exactly on every time, however close to the last', () => {
    const { magnet, model, state } = singleSpin([0, 0, 1], { alpha: 0.1 });
    const costly = new Model(magnet, [...model.terms, meanFieldTerm(magnet, [0.3, 0.3, 0.3])]);
    const stepper = integrator.start(costly, state);
    for (const end of [0.1, 0.1 + 0.2, 0.3 + 1e-15, 0.3 + 1e-9, 0.7011, 1]) {
      while (state.time < end) stepper.step(end);
      stepper.step(end);
      expect(state.time).toBe(end);
    }
    expect(distance(state.m, spinAfter(1, 0.1))).toBeLessThan(1e-5);
    expect(() => stepper.step(0.5)).toThrow(/from t = 1 to t = 0.5/);
  });

  it('leaves an equilibrium alone', () => {
    const { model, state } = singleSpin([2, 0, 0], {});
    integrate(integrator, model, state, 0.5);
    expect(distance(state.m, [1, 0, 0])).toBe(0);
  });

  it('evaluates the stray field no more often when every step is observed', () => {
    const magnet = new Magnet(box([2, 2, 1], { divisions: [2, 2, 1] }), { alpha: 0.1 });
    const evaluations = [false, true].map((observed) => {
      const stray = strayFieldTerm(magnet);
      const model = new Model(magnet, [exchange(magnet, 0.5), stray]);
      const state = stateAlong(magnet, [1, 0, 1]);
      const stepper = integrator.start(model, state);
      while (state.time < 0.2) {
        if (observed) expect(model.energy(state) * model.largestTorque(state)).toBeGreaterThan(0);
        stepper.step(0.2);
      }
      return stray.evaluations;
    });
    expect(evaluations[1]).toBe(evaluations[0]);
  });

  it('throws on a field that is not finite, and keeps the last good state', () => {
    const { magnet, state } = singleSpin([0, 0, 0], {});
    for (const costly of [false, true]) {
      const addLoad = (_, time, load) => (load[2] += time > 0.1 ? NaN : 0);
      const model = new Model(magnet, [{ name: 'broken', addLoad, costly }]);
      state.time = 0;
      expect(() => integrate(integrator, model, state, 1)).toThrow(IntegrationError);
      expect(distance(state.m, [1, 0, 0])).toBe(0);
      expect(state.time).toBeLessThan(0.11);
    }
  });

  it('refuses a state that is not of unit length', () => {
    const { model, state } = singleSpin([0, 0, 1], {});
    state.m[3] = 2;
    expect(() => integrator.start(model, state)).toThrow(/has 2 at vertex 1/);
  });
});

it('gives the same motion by both methods as the mesh is refined, with every term', () => {
  const [coarse, fine] = [8, 16].map((cells) => {
    const bySide =
      (left, right) =>
      ([x]) =>
        x < 0 ? left : right;
    const magnet = new Magnet(box([4, 0.5, 0.5], { divisions: [cells, 1, 1] }), {
      Ms: bySide(1, 0.5),
      alpha: bySide(0.2, 0.6),
      gamma: bySide(1, 1.5),
    });
    const model = new Model(magnet, [
      exchange(magnet, bySide(0.5, 0.25)),
      uniaxialAnisotropy(magnet, { K: bySide(0, 0.2), axis: [0, 1, 1] }),
      zeeman(magnet, ([x], t) => [0.1 * x, 0, 0.3 * t]),
      strayFieldTerm(magnet),
    ]);
    const means = [multirate({ tolerance: 1e-4 }), tps2({ step: 0.005 })].map((integrator) => {
      const state = stateAlong(magnet, ([x]) => [1, Math.sin((Math.PI * x) / 4), 0]);
      integrate(integrator, model, state, 2);
      return magnet.mean(state.m);
    });
    return distance(means[0], means[1]);
  });
  // Lumped and consistent mass differ by O(h²).
  expect(fine).toBeLessThan(coarse / 2.5);
  expect(fine).toBeLessThan(3e-3);
});

it('refuses bad settings', () => {
  expect(() => multirate({ tolerance: 0 })).toThrow(/tolerance must be positive/);
  expect(() => multirate({ maxStep: NaN })).toThrow(/maxStep must be positive/);
  expect(() => tps2({ step: -1 })).toThrow(/step must be positive/);
});
