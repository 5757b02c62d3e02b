export * from './input-error';
export * from './product';
export * from './sourced';
