export * from './rasterise-tree';
export * from './reconstruct-flow';
