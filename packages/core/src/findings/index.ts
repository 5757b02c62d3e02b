export * from './caveats';
export * from './figures';
export { findingsOf } from './findings';
export { figureNumber, figureText, findingsCsv, findingsText } from './formats';
export { LUMEN_FIGURES } from './lumen-findings';
export * from './result';
