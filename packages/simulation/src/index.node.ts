/**
 * Micromagnetic simulations in SI units, problem files and output folders.
 *
 * @module larmor/simulation
 */
export * from './index.js';
export { OutputFolder, type OutputFolderOptions } from './output/output-folder.node.js';
export { readProblem } from './problem/read-problem.node.js';
