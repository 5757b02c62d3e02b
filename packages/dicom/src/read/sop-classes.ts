const STORAGE = '1.2.840.10008.5.1.4.1.1';

export const SOP_CLASSES = {
  angiogram: `${STORAGE}.12.1`,
  enhancedAngiogram: `${STORAGE}.12.1.1`,
  fluoroscopy: `${STORAGE}.12.2`,
  enhancedFluoroscopy: `${STORAGE}.12.2.1`,
  capture: `${STORAGE}.7`,
  byteCapture: `${STORAGE}.7.2`,
  wordCapture: `${STORAGE}.7.3`,
  colourCapture: `${STORAGE}.7.4`,
  volume: `${STORAGE}.13.1.1`,
  parametricMap: `${STORAGE}.30`,
  rawData: `${STORAGE}.66`,
  segmentation: `${STORAGE}.66.4`,
  report3d: `${STORAGE}.88.34`,
  stl: `${STORAGE}.104.3`,
} as const;
