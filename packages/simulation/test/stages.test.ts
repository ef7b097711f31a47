import { IntegrationError, multirate, zeeman } from '@larmor/solver';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Simulation, SimulationError } from '../src/index.js';
import { outputTimes } from '../src/stages/output-times.js';
import { expectRelative, MU0, options, permalloy, recorder } from './support.js';

const spin = (material = {}) =>
  new Simulation(options({ material: { ...permalloy, A: 0, ...material } }));

/** A spin that starts along x in a field along z, after γ/(1 + α²) ∫ H dt = φ. */
function expectPrecession({ mx, my, mz }, phi, alpha, tolerance = 2e-4) {
  const inPlane = 1 / Math.cosh(alpha * phi);
  const exact = [inPlane * Math.cos(phi), inPlane * Math.sin(phi), Math.tanh(alpha * phi)];
  expect(Math.hypot(mx - exact[0], my - exact[1], mz - exact[2])).toBeLessThan(tolerance);
}
const rate = (B, alpha, gamma = 2.211e5) => (gamma * B) / MU0 / (1 + alpha ** 2);

describe('output times', () => {
  const times = (start, stage, kind) =>
    [...outputTimes(start, stage)].filter((output) => output[kind]).map(({ t }) => t);

  it('do not drift', () => {
    const expected = Array.from({ length: 1001 }, (_, k) => Number(`${300 + k}e-12`));
    expect(times(3e-10, { time: 1e-9, every: 1e-12 }, 'row')).toEqual(expected);
  });

  it('end with the stage, and need no common multiple', () => {
    const stage = { time: 10, every: 4, snapshots: 3 };
    expect(times(1, stage, 'row')).toEqual([1, 5, 9, 11]);
    expect(times(1, stage, 'snapshot')).toEqual([1, 4, 7, 10, 11]);
    expect(times(1, { time: 10 }, 'row')).toEqual([1, 11]);
    expect(times(1, { time: 10 }, 'snapshot')).toEqual([11]);
    expect(times(1, { time: 0, every: 1 }, 'row')).toEqual([1]);
  });

  it('never leave a sliver where intervals meet', () => {
    const count = fc.integer({ min: 1, max: 60 });
    const property = fc.property(count, count, count, count, (start, time, every, snapshots) => {
      const stage = { time: time * 1e-13, every: every * 1e-13, snapshots: snapshots * 1e-13 };
      const outputs = [...outputTimes(start * 1e-10, stage)];
      expect(outputs.filter(({ row }) => row).length).toBe(1 + Math.ceil(time / every));
      expect(outputs.slice(1).every(({ t }, i) => t - outputs[i].t > 0.99e-13)).toBe(true);
    });
    fc.assert(property, { seed: 5 });
  });
});

describe('run', () => {
  it.each([{ tolerance: 1e-6 }, { integrator: 'tps2-ab', step: 2e-14 }])(
    'precesses a spin: %j',
    async (method) => {
      const { rows, observers } = recorder();
      await spin().run({ time: 1e-10, every: 1e-11, B: [0, 0, 0.5], ...method }, { observers });
      expect(rows).toHaveLength(11);
      for (const row of rows) expectPrecession(row, rate(0.5, 0.1) * row.t, 0.1);
    },
  );

  it("takes the material's gamma, and the stage's alpha for that stage only", async () => {
    const simulation = spin({ gamma: 1e5 });
    const stage = { time: 5e-11, B: [0, 0, 0.5], tolerance: 1e-6 };
    const [first, second] = await simulation.runStages([
      { run: { ...stage, alpha: 0 } },
      { run: stage },
    ]);
    expectPrecession(first.last, rate(0.5, 0, 1e5) * 5e-11, 0);
    expectRelative(second.last.mz, Math.tanh(0.1 * rate(0.5, 0.1, 1e5) * 5e-11), 1e-4);
  });

  it('counts t on across stages, also inside a field', async () => {
    const ramp = { time: 5e-11, B: (_, t) => [0, 0, 1e10 * t], tolerance: 1e-6 };
    const simulation = spin();
    await simulation.run(ramp);
    const { last } = await simulation.run(ramp);
    expect(last).toMatchObject({ stage: 2, t: 1e-10 });
    expectRelative(last.Bz, 1, 1e-14);
    expectPrecession(last, rate(0.5, 0.1) * 1e-10, 0.1);
    expect((await simulation.run({ time: 0 })).last).toMatchObject({ t: 1e-10, Bz: 0 });
  });

  it('caps the step of the default integrator', async () => {
    const { steps } = await spin().run({ time: 1e-11, step: 1e-13, B: [0, 0, 1e-3] });
    expect(steps).toBeGreaterThanOrEqual(100);
  });

  it('spends no stray-field evaluation on rows', async () => {
    const simulation = new Simulation(options({ strayField: true, initial: [1, 1, 0] }));
    const stage = { time: 1e-12, every: 1e-13, integrator: 'tps2-ab', step: 1e-13 };
    expect(await simulation.run(stage)).toMatchObject({ steps: 10, strayFieldEvaluations: 11 });
    expect((await simulation.run({ time: 0 })).strayFieldEvaluations).toBe(0);
    await simulation.run({ time: 1e-12 });
    const byDefault = await simulation.run({ time: 1e-11, every: 1e-13 });
    expect(byDefault.strayFieldEvaluations).toBeLessThan(1.1 * byDefault.steps);
  });

  it('fails in SI where a field stops being finite', async () => {
    const B = (_, t) => [0, 0, t > 2e-12 && t < 8e-12 ? NaN : 0.1];
    const { results, observers } = recorder();
    const running = spin().run({ time: 1e-11, every: 1e-12, B }, { observers });
    await expect(running).rejects.toThrow(/B is not finite at .*t = [\d.]+ ps/);
    expect(results[0].stopped).toBe('failed');
  });

  it("gives the solver's failure in seconds, and saves the last good state", async () => {
    const start = (_, state) => ({
      step(until) {
        if (state.time > 0) throw new IntegrationError('stuck.', state.time);
        state.time = until;
      },
    });
    const { snapshots, observers } = recorder();
    const running = spin().run({ time: 1e-11, every: 3e-12, integrator: { start } }, { observers });
    await expect(running).rejects.toThrow(new SimulationError('At t = 3 ps: stuck.'));
    expect(snapshots.map(({ t }) => t)).toEqual([3e-12]);
  });
});

describe('relax', () => {
  const hard = { Ku: 2e5, axis: [1, 0, 0] };

  it('reaches the Stoner-Wohlfarth angle, and takes no time', async () => {
    const { last, stopped } = await spin(hard).relax({ B: [0, 0.2, 0], torque: 1e-3 });
    expect([stopped, last.t]).toEqual(['torque', 0]);
    expect(last.maxTorque).toBeLessThanOrEqual(1e-3);
    expectRelative(last.my, (0.2 * 8e5) / (2 * 2e5), 1e-7);
  });

  it('returns at once without torque', async () => {
    expect(await spin(hard).relax()).toMatchObject({ steps: 0, last: { mx: expect.closeTo(1) } });
  });

  it('says when it runs out of steps, and keeps its state', async () => {
    const { results, rows, snapshots, observers } = recorder();
    const relaxing = spin(hard).relax({ B: [0, 2, 0], maxSteps: 2 }, { observers });
    await expect(relaxing).rejects.toThrow(SimulationError);
    await expect(relaxing).rejects.toThrow(/ran out of steps: after 2 steps.*A\/m/);
    expect([results[0].stopped, rows.length, snapshots.length]).toEqual(['maxSteps', 1, 1]);
  });
});

describe('control', () => {
  it('checks every stage before the first begins', async () => {
    const { rows, observers } = recorder();
    const stages = [{ relax: {} }, { run: { time: -1 } }];
    await expect(spin().runStages(stages, { observers })).rejects.toThrow(/stages.1.run.time/);
    expect(rows).toEqual([]);
  });

  it('lets timers run, stops on a signal with a snapshot, and can go on', async () => {
    const simulation = spin({ alpha: 0 });
    const { results, snapshots, observers } = recorder();
    const signal = AbortSignal.timeout(50);
    const running = simulation.run({ time: 1e-3, B: [0, 0, 1] }, { observers, signal });
    await expect(simulation.relax()).rejects.toThrow(/still running/);
    await expect(running).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(results[0].stopped).toBe('interrupted');
    expect(snapshots).toMatchObject([{ t: simulation.t, m: simulation.m }]);
    expect((await simulation.run({ time: 1e-12 })).stopped).toBe('time');
  });

  it('saves each state once, and the end of every stage', async () => {
    const { snapshots, observers } = recorder();
    const run = { time: 2e-12, snapshots: 1e-12, B: [0, 0, 1] };
    await spin().runStages([{ run }, { run }, { run: { time: 0 } }], { observers });
    expect(snapshots.map(({ t }) => t)).toEqual([0, 1e-12, 2e-12, 3e-12, 4e-12, 4e-12]);
  });
});

describe("a user's own", () => {
  const ramp = ({ weights }) => ({
    name: 'ramp',
    addLoad: (_m, t, load) =>
      weights.forEach((moment, i) => (load[3 * i + 2] += moment * 1e10 * t)),
    energy: (m, t) => weights.reduce((E, moment, i) => E - moment * 1e10 * t * m[3 * i + 2], 0),
  });
  const withTerms = (...terms) => new Simulation(options({ terms }));

  it('term works in SI and gets a column', async () => {
    const simulation = withTerms(ramp);
    const { last } = await simulation.run({ time: 1e-10 });
    expect(Object.keys(last)).toEqual(simulation.columns);
    expectPrecession(last, rate(0.5, 0.1) * 1e-10, 0.1);
    expectRelative(last.E_ramp, -8e5 * 128e-27 * last.mz, 1e-12);
  });

  it('term is refused if its name is taken, and by relax if it has no energy', async () => {
    expect(() => withTerms((magnet) => zeeman(magnet, [0, 0, 1]))).toThrow(/named zeeman/);
    const torque = (magnet) => ({ name: 'drive', addLoad: ramp(magnet).addLoad });
    await expect(withTerms(torque).relax()).rejects.toThrow(/drive has none/);
  });

  it("integrator works in the simulation's scales", async () => {
    const simulation = spin();
    const integrator = multirate({ maxStep: 1e-13 / simulation.scales.time });
    const { steps, last } = await simulation.run({ time: 1e-11, B: [0, 0, 0.01], integrator });
    expect(steps).toBeGreaterThanOrEqual(100);
    expect(steps).toBeLessThan(120);
    expectPrecession(last, rate(0.01, 0.1) * 1e-11, 0.1, 1e-7);
  });
});
