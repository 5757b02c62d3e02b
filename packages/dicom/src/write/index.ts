export { writeCase, writeResults } from './case';
export type { DicomObject } from './encode';
export { writePhantomRuns, type PhantomStudy } from './phantom';
export { writePhantomScan } from './phantom-scan';
export { copyStudy } from './sources';
export { writeVolume } from './volume';
export { volumeIdentity, type SpatialIdentity } from './identity';
export { writeOutputs, type ResultToSave } from './outputs';
export { writeStudyReport, type StudyReport } from './study-report';
