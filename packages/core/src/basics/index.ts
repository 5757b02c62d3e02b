export * from './csv';
export * from './decimal';
export * from './input-error';
export * from './product';
export * from './sort-keys';
export * from './sourced';
export * from './share-out';
