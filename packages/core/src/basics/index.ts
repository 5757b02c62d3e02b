export { formatTable } from './csv';
export * from './decimal';
export * from './input-error';
export * from './parse-json';
export * from './product';
export * from './share-out';
export { sortKeys } from './sort-keys';
export type { Sourced } from './sourced';
