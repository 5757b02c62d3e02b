export type { FlowResult } from './extract-tree';
export * from './rasterise-tree';
export * from './reconstruct-flow';
