export * from './band-matrix';
export * from './least-squares';
export * from './smooth';
export * from './plain';
