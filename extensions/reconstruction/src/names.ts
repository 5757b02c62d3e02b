import { RECONSTRUCTION_EXTENSION } from '@vessel3d/host/ohif';

export const MAIN_PANEL = `${RECONSTRUCTION_EXTENSION}.panelModule.reconstruction`;
export const MEASURING_PANEL = `${RECONSTRUCTION_EXTENSION}.panelModule.measuring`;
export const STUDY_PANEL = `${RECONSTRUCTION_EXTENSION}.panelModule.study`;
export const STROKE_PANEL = `${RECONSTRUCTION_EXTENSION}.panelModule.thrombectomy`;
export const REPORT_HANDLER = `${RECONSTRUCTION_EXTENSION}.sopClassHandlerModule.reports`;

export const TREE_OVERLAY = 'VesselTreeOverlay';

export const COMMANDS = [
  'reconstructVessels',
  'cancelVesselReconstruction',
  'saveVesselCase',
  'clearVesselDrafts',
] as const;

export type ReconstructionCommand = (typeof COMMANDS)[number];
