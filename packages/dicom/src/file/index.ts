export { closedFile, isDicomFile, readDataset } from './header';
export { readRun } from './read-run';
export { parsedText } from './parsed-text';
