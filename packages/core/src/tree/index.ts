export * from './lesion';
export * from './model';
export * from './swc';
export * from './vessel-tree';
export * from './walk';
