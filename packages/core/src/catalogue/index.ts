export {
  defaultCatalogue,
  EMPTY_CATALOGUE,
  formatCatalogue,
  parseCatalogue,
  type Catalogue,
} from './catalogue';
export { topologyOf } from './discriminate';
export { facingOf, labelTree, type Labelled } from './label';
export { learnTree, summariseLesson } from './learn';
