export * from './archive';
export * from './corners';
export * from './download';
export * from './hanging';
export * from './host';
export * from './ids';
export * from './modules';
export * from './pixel-to-canvas';
export type * from './types';
