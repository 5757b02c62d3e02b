export type { FlowOptions, FlowResult } from './extract-tree';
export * from './rasterise-tree';
export * from './reconstruct-flow';
