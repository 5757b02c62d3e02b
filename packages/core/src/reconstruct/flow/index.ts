export type { FlowResult } from './extract-tree';
export { VIEW_TASKS } from './iodine';
export * from './rasterise-tree';
export * from './reconstruct-flow';
