export * from './band-matrix';
export * from './least-squares';
export * from './smooth';
