export * from './blur';
export * from './float-image';
export * from './frames';
export * from './morphology';
export * from './packed-image';
export * from './resize';
