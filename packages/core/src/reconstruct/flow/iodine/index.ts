export type { IodineField } from './field';
export { VIEW_TASKS } from './observe';
export { solveIodine, type SolveOptions } from './solve-iodine';
