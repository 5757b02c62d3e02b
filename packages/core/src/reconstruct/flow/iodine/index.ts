export type { IodineField } from './field';
export { solveIodine } from './solve-iodine';
