export * from './index.js';
export { OutputFolder, type OutputFolderOptions } from './output/output-folder.node.js';
export { readProblem } from './problem/read-problem.node.js';
