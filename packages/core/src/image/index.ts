export * from './blur';
export * from './float-image';
export * from './statistics';
