export * from './computed-stack';
export * from './load-images';
