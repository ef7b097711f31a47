import { z } from 'zod';
import type { Material, RunStage, Stage, StageField, StrayFieldSettings } from '../options.js';
import { formatValue } from '../wording.js';
import { kinds } from './kinds.js';
import { isRecord } from './records.js';
import { exactlyOne, listOf, section } from './sections.js';
import { choice, either, refuse, type Range, type ValueSchemas } from './values.js';

/** The values that each scalar of a material may take. */
export const materialRanges = {
  Ms: 'zero or positive',
  A: 'zero or positive',
  alpha: 'zero or positive',
  gamma: 'positive',
  Ku: 'finite',
} as const satisfies Record<string, Range>;

/** The schema of `material`, and of each entry of `regions`. */
export function materialSchema(values: ValueSchemas): z.ZodType<Material> {
  const shape = {
    Ms: values.scalar(kinds.Ms, materialRanges.Ms, 'xyz'),
    A: values.scalar(kinds.A, materialRanges.A, 'xyz'),
    alpha: values.scalar(kinds.number, materialRanges.alpha, 'xyz'),
    gamma: values.scalar(kinds.gamma, materialRanges.gamma, 'xyz'),
    Ku: values.scalar(kinds.Ku, materialRanges.Ku, 'xyz'),
    axis: values.vector(kinds.direction, 'xyz'),
  };
  return section(shape, ['Kc', 'cubicAxes', 'Di', 'Db']).partial();
}

/** The schema of `regions`. */
export function regionsSchema(values: ValueSchemas): z.ZodType<Record<string, Material>> {
  const error = ({ input }: { input?: unknown }): string =>
    `must map names or tags to materials, as in { core: { Ms: 0 } }, but is ${formatValue(input)}.`;
  return z
    .preprocess(
      (given) => (isRecord(given) ? new Map(Object.entries(given)) : given),
      z.map(z.string(), materialSchema(values), { error }),
    )
    .transform((regions) => Object.fromEntries(regions));
}

/** The schema of `strayField`. */
export function strayFieldSchema(values: ValueSchemas): z.ZodType<boolean | StrayFieldSettings> {
  const settings = section({
    method: choice('symmetric', 'fredkin-koehler').default('symmetric'),
    boundary: choice('projection', 'collocation', 'clement').optional(),
    tolerance: values.quantity(kinds.tolerance, 'from 1e-12 to 1e-2').optional(),
  }).superRefine(({ method, boundary }, context) => {
    if (boundary && method === 'symmetric') {
      refuse(context, 'belongs to method: fredkin-koehler. Add that, or remove this.', 'boundary');
    }
  });
  const error = ({ input }: { input?: unknown }): string =>
    `must be false, or hold method, boundary and tolerance, but is ${formatValue(input)}.`;
  return either(isRecord, settings, z.boolean({ error }));
}

function checkField({ B, H }: StageField, context: z.RefinementCtx): void {
  if (B && H) refuse(context, 'cannot stand beside B, which is µ0 H. Give one of the two.', 'H');
}

function checkIntegrator(
  { integrator, step, tolerance }: RunStage,
  context: z.RefinementCtx,
): void {
  if (typeof integrator === 'object') {
    const reason = 'has no effect on an integrator of your own. Pass it to that integrator.';
    if (step !== undefined) refuse(context, reason, 'step');
    if (tolerance !== undefined) refuse(context, reason, 'tolerance');
  } else if (integrator === 'tps2-ab' && tolerance !== undefined) {
    const fix = 'Remove it and give a step, or use the default integrator.';
    refuse(context, `has no effect on tps2-ab, whose step is fixed. ${fix}`, 'tolerance');
  } else if (integrator === 'tps2-ab' && step === undefined) {
    refuse(context, 'is missing, and tps2-ab needs it. Give a time such as 0.1 ps.', 'step');
  }
}

/** The schema of `stages`. */
export function stagesSchema(values: ValueSchemas): z.ZodType<Stage[]> {
  const field = {
    B: values.vector(kinds.B, 'xyzt').optional(),
    H: values.vector(kinds.H, 'xyzt').optional(),
  };
  const interval = values.quantity(kinds.time, 'positive').optional();
  const relax = section({
    ...field,
    torque: values.quantity(kinds.torque, 'positive').optional(),
    maxSteps: values.quantity(kinds.count, 'a whole number from 1').optional(),
  }).superRefine(checkField);
  const integrator = either(
    (given) => isRecord(given) && typeof given.start === 'function',
    z.custom<RunStage['integrator']>(),
    choice('multirate', 'tps2-ab'),
  );
  const run = section(
    {
      time: values.quantity(kinds.time, 'zero or positive'),
      every: interval,
      snapshots: interval,
      ...field,
      integrator: integrator.default('multirate'),
      step: interval,
      tolerance: values.quantity(kinds.tolerance, 'between 0 and 1').optional(),
      alpha: values.scalar(kinds.number, materialRanges.alpha, 'xyz').optional(),
    },
    ['zhangLi'],
  )
    .superRefine(checkField)
    .superRefine(checkIntegrator);
  const stage = section(
    { relax: z.preprocess((given) => given ?? {}, relax).optional(), run: run.optional() },
    ['hysteresis'],
  )
    .superRefine(exactlyOne('relax', 'run'))
    .transform(({ relax = {}, run }): Stage => (run ? { run } : { relax }));
  return listOf(stage, 1, 'a list of stages, such as [{ relax: {} }, { run: { time: 1 ns } }]');
}
