export * from './volume';
export * from './settings';
export type { AnnotatedView } from './likelihood/annotated-view';
export * from './likelihood/reconstruct-likelihood';
export type { TimedPlane } from './timed-plane';
export * from './flow';
export * from './static';
export * from './nearby';
export * from './catalogue';
