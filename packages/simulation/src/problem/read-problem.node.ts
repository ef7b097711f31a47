import { isOvfFile, readMesh, readMeshData, readOvf, type Triple } from '@larmor/io';
import { createReadStream } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../input-error.js';
import { scaledMesh } from '../model/scales.js';
import { systemReason } from '../system-error.node.js';
import {
  loadProblem,
  MAX_PROBLEM_BYTES,
  type Problem,
  type ProblemFiles,
  type ProblemOptions,
} from './problem.js';
import { storedField } from './stored-field.js';

const readField: ProblemFiles['readField'] = async ({ file, unit }, signal) => {
  if (!(await isOvfFile(file, { signal }))) {
    const { mesh, m } = storedField(await readMeshData(file, { signal }), file);
    return { mesh: scaledMesh(mesh, unit ?? 1), m };
  }
  const field = await readOvf(file, { signal });
  if (unit === undefined) return field;
  const inMetres = ([x, y, z]: Triple): Triple => [x * unit, y * unit, z * unit];
  return { ...field, step: inMetres(field.step), origin: inMetres(field.origin), meshUnit: 'm' };
};

/**
 * Reads a problem file, or the problem in a `summary.json`. Its paths are relative to its folder.
 *
 * @throws InputError naming the file, the line, the key, the cause and the fix.
 */
export async function readProblem(path: string, options: ProblemOptions = {}): Promise<Problem> {
  // One byte over the limit is enough to refuse a file of any size.
  const content = await buffer(createReadStream(path, { end: MAX_PROBLEM_BYTES })).catch(
    (error: unknown) => {
      throw new InputError([], `cannot be read: ${systemReason(error)}.`, path);
    },
  );
  const files: ProblemFiles = {
    resolve: (file) => resolve(dirname(path), file),
    readMesh: (file, signal) => readMesh(file, { signal }),
    readField,
  };
  return loadProblem(content, { name: path, ...options }, files);
}
