export { isDicomFile, readDataset } from './header';
export { readRun } from './read-run';
