export type { Address } from './exports';
export * from './heap';
