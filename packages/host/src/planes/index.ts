export * from './overlay';
export * from './playhead';
export * from './pointer';
export * from './run-clocks';
export * from './svg-layer';
export * from './viewports';
export * from './measurement-list';
