export type { IodineField } from './iodine/field';
export { solveIodine } from './iodine/solve-iodine';
export * from './reconstruct-flow';
