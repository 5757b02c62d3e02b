export * from './hidden';
export * from './lesion';
export * from './marks';
export * from './model';
export * from './names';
export * from './swc';
export * from './vessel-tree';
export * from './walk';
