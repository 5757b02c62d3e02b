export { closedFile, datasetInHead, isDicomFile, readDataset } from './header';
export { readImageFrames, readRun } from './read-run';
export { parsedText } from './parsed-text';
