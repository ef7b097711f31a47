export type { LinearOperator } from './linear-operator.js';
export type { ThreadOptions } from './runtime/threads.js';
