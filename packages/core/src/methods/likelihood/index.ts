export type { AnnotatedView } from './annotated-view';
export { reconstructLikelihood } from './reconstruct-likelihood';
export * from './settings';
