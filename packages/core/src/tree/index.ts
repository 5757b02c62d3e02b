export * from './swc';
export * from './vessel-tree';
