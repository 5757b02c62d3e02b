export * from './blur';
export * from './float-image';
export * from './statistics';
export * from './morphology';
export * from './resize';
export * from './frames';
export * from './packed-image';
