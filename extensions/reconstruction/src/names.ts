import { RECONSTRUCTION_EXTENSION } from '@vessel3d/host/ohif';

export const MAIN_PANEL = `${RECONSTRUCTION_EXTENSION}.panelModule.reconstruction`;
export const MEASURING_PANEL = `${RECONSTRUCTION_EXTENSION}.panelModule.measuring`;

export const TREE_OVERLAY = 'VesselTreeOverlay';

export const COMMANDS = [
  'reconstructVessels',
  'cancelVesselReconstruction',
  'saveVesselCase',
  'clearVesselDrafts',
] as const;

export type ReconstructionCommand = (typeof COMMANDS)[number];
