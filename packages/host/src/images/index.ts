export * from './computed-stack';
export * from './load-images';
export * from './stored-values';
