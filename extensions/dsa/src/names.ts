import { DSA_EXTENSION, TERRITORY_TOOL } from '@vessel3d/host/ohif';

export const RUN_HANDLER = `${DSA_EXTENSION}.sopClassHandlerModule.runs`;
export const ARRIVAL_PANEL = `${DSA_EXTENSION}.panelModule.arrival`;

export const TOOLS = {
  centerline: 'VesselCenterline',
  freehand: 'VesselFreehand',
  edit: 'VesselEdit',
  radius: 'VesselRadius',
  region: 'VesselRegion',
  nidus: 'VesselNidus',
  focus: 'VesselFocus',
  territory: TERRITORY_TOOL,
  overlay: 'VesselOverlay',
} as const;

export const COMMANDS = [
  'detectVessels',
  'splitVessel',
  'joinVessels',
  'deleteVessel',
  'cancelVesselGesture',
  'toggleBiplanePlayback',
  'showFirstFrames',
  'showLastFrames',
  'setDsaView',
] as const;

export type DsaCommand = (typeof COMMANDS)[number];
