export { renderAngiogram } from './angiogram';
export * from './colour-scale';
export { meshOf, type Mesh } from './mesh';
export type { Picture } from './picture';
