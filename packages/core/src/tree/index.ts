export * from './lesion';
export * from './swc';
export * from './vessel-tree';
