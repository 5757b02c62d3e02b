export * from './heap';
export type { Address } from './exports';
