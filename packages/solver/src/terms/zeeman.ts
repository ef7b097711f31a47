import { axpy, dot } from '@larmor/linalg/internal';
import { pointOf } from '@larmor/mesh/internal';
import type { Magnet } from '../magnet.js';
import { checkVector, type Point, type Vector3 } from '../vectors.js';
import { FixedLoadTerm } from './local-terms.js';
import type { EnergyTerm } from './term.js';

/** A constant field, or a function of the point and the time. */
export type AppliedField = Vector3 | ((point: Point, time: number) => Vector3);

/** Promises about a field function, which spare calls of it. */
export interface ZeemanOptions {
  /** It does not depend on the point. */
  readonly uniform?: boolean;
  /** It does not depend on the time. */
  readonly steady?: boolean;
}

/** The energy −∫ Ms h·m in an applied field h, named `zeeman`. The field is taken at the vertices. */
export function zeeman(
  { mesh, weights }: Magnet,
  field: AppliedField,
  { uniform = false, steady = false }: ZeemanOptions = {},
): EnergyTerm {
  const at = typeof field === 'function' ? field : (): Vector3 => field;
  const isConstant = typeof field !== 'function';

  function writeLoad(time: number, load: Float64Array): Float64Array {
    const checked = (point: Point): Vector3 => checkVector(at(point, time), 'The applied field');
    const everywhere = uniform || isConstant ? checked(pointOf(mesh, 0)) : undefined;
    for (let i = 0; i < weights.length; i++) {
      const h = everywhere ?? checked(pointOf(mesh, i));
      for (let c = 0; c < 3; c++) load[3 * i + c] = weights[i] * h[c];
    }
    return load;
  }

  const length = 3 * weights.length;
  if (steady || isConstant) {
    return new FixedLoadTerm('zeeman', mesh, writeLoad(0, new Float64Array(length)));
  }
  const loadAt = rememberRecent(length, writeLoad);
  return {
    name: 'zeeman',
    mesh,
    addLoad: (_m, time, load) => axpy(1, loadAt(time), load),
    energy: (m, time) => 0 - dot(loadAt(time), m),
  };
}

/** Keeps the loads of the last four times, since the stages of a step come back to them. */
function rememberRecent(
  length: number,
  writeLoad: (time: number, load: Float64Array) => void,
): (time: number) => Float64Array {
  const times = [NaN, NaN, NaN, NaN];
  const loads = times.map(() => new Float64Array(length));
  let oldest = 0;
  return (time) => {
    if (!times.includes(time)) {
      // A field function that throws must not leave half a load behind.
      times[oldest] = NaN;
      writeLoad(time, loads[oldest]);
      times[oldest] = time;
      oldest = (oldest + 1) % times.length;
    }
    return loads[times.indexOf(time)];
  };
}
