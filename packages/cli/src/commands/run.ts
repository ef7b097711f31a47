import { OutputFolder, readProblem, type Observer, type StageResult } from '@larmor/simulation';
import { format, parse } from 'node:path';
import { Interruption } from '../failures.js';
import { ProgressDisplay } from '../progress.js';
import type { Terminal } from '../terminal.js';

/** The options of `larmor run`. */
export interface RunOptions {
  readonly out?: string;
  readonly set?: readonly string[];
  readonly threads?: number;
  readonly force?: boolean;
}

const ENDINGS: Record<StageResult['stopped'], string> = {
  torque: 'converged',
  time: 'finished',
  maxSteps: 'ran out of steps',
  stalled: 'stalled',
  interrupted: 'was interrupted',
  failed: 'failed',
};

function describeStage(result: StageResult): string {
  const { stage, kind, stopped, steps, strayFieldEvaluations, seconds, last } = result;
  const cost = `${steps} steps, ${strayFieldEvaluations} stray-field evaluations`;
  const ending = `Stage ${stage} (${kind}) ${ENDINGS[stopped]}: ${cost}, ${seconds.toFixed(1)} s\n`;
  if (!last) return ending;
  const m = [last.mx, last.my, last.mz].map((x) => Number(x.toFixed(5)).toFixed(5)).join(', ');
  const t = Number((1e9 * last.t).toPrecision(6));
  return `${ending}  t = ${t} ns, m = (${m}), E = ${last.E.toExponential(5)} J\n`;
}

/** Runs the stages of a problem file into its output folder. */
export async function run(path: string, options: RunOptions, terminal: Terminal): Promise<void> {
  const { dir, name } = parse(path);
  const { out = format({ dir, name, ext: '.out' }), set, threads, force } = options;
  const problem = await readProblem(path, { set });
  const simulation = await problem.prepare({ threads });
  const folder = new OutputFolder(out, simulation, { problem, force });
  terminal.out(`${simulation.mesh.vertexCount} vertices, ${simulation.mesh.cellCount} cells\n`);

  const { stages } = problem.settings;
  const controller = new AbortController();
  let stopListening: (() => void) | undefined;
  const reporter: Observer = {
    // Building the operators cannot pause, so until they exist a signal ends the process at once.
    progress: () => {
      stopListening ??= terminal.onInterrupt((signal) =>
        controller.abort(new Interruption(signal)),
      );
    },
    stageEnd: (result) => terminal.out(describeStage(result)),
  };
  const observers = [new ProgressDisplay(terminal, stages.length), folder, reporter];
  try {
    await simulation.runStages(stages, { observers, signal: controller.signal });
  } finally {
    stopListening?.();
    terminal.out(`Output: ${out}\n`);
  }
}
