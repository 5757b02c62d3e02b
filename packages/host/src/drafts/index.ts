export * from './lifetime';
export * from './storage';
