const STORAGE = '1.2.840.10008.5.1.4.1.1';

export const SOP_CLASSES = {
  angiogram: `${STORAGE}.12.1`,
  enhancedAngiogram: `${STORAGE}.12.1.1`,
  fluoroscopy: `${STORAGE}.12.2`,
  enhancedFluoroscopy: `${STORAGE}.12.2.1`,
  magneticResonance: `${STORAGE}.4`,
  capture: `${STORAGE}.7`,
  byteCapture: `${STORAGE}.7.2`,
  wordCapture: `${STORAGE}.7.3`,
  colourCapture: `${STORAGE}.7.4`,
  volume: `${STORAGE}.13.1.1`,
  parametricMap: `${STORAGE}.30`,
  rawData: `${STORAGE}.66`,
  registration: `${STORAGE}.66.1`,
  segmentation: `${STORAGE}.66.4`,
  textReport: `${STORAGE}.88.11`,
  report3d: `${STORAGE}.88.34`,
  pdf: `${STORAGE}.104.1`,
  stl: `${STORAGE}.104.3`,
  structureSet: `${STORAGE}.481.3`,
} as const;

/** CT and MR, each classic, enhanced and converted, and X-Ray 3D of vessels and of the head. */
export const SCAN_CLASSES = ['2', '2.1', '2.2', '4', '4.1', '4.4', '13.1.1', '13.1.2'].map(
  (kind) => `${STORAGE}.${kind}`,
);
