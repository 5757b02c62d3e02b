export * from './volume';
export * from './settings';
