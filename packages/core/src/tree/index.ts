export * from './lesion';
export * from './model';
export * from './names';
export * from './swc';
export * from './vessel-tree';
export * from './walk';
