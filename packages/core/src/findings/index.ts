export * from './caveats';
export { UNITS, type Figure, type FindingGroup, type Unit } from './figures';
export { findingsOf } from './findings';
export * from './formats';
export { LUMEN_FIGURES, NO_ANEURYSM } from './lumen-findings';
export * from './result';
export { occlusionsOf } from './stroke-findings';
export { inputIn, PERFUSION_CODES, PERFUSION_NOTE } from './perfusion-findings';
