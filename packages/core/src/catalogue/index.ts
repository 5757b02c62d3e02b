export { alignTree, type Fit } from './align';
export { Field, flowLikelihood } from './atlas';
export {
  defaultCatalogue,
  EMPTY_CATALOGUE,
  formatCatalogue,
  parseCatalogue,
  TERRITORIES,
  type Catalogue,
} from './catalogue';
export { FRAGMENT_FIGURES, vectorAt } from './instance';
export { facingOf, labelTree, type Labelled } from './label';
export { learnTree, summariseLesson } from './learn';
export { inPatient, offsetInPatient, placed, turned, type Pose } from './pose';
export { isBrain } from './recognise';
export { meansOf, varianceAt } from './tally';
export * from './usual-places';
