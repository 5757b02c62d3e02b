export * from './figures';
export { findingsOf } from './findings';
export { findingsCsv, findingsText } from './formats';
export { isUnscaled, marksOf, reportOf, type Result } from './result';
