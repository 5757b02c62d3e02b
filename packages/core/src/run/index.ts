export * from './run';
export * from './subtraction-settings';
export * from './arrival-settings';
