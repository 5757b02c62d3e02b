import { onOpenCase } from '@vessel3d/host/session';
import type { DsaCommand } from './names';
import {
  cancelGesture,
  deleteSelected,
  detectVessels,
  splitSelected,
  startJoin,
} from './tracing/actions';
import { togglePlayback } from './viewing/playback';
import { scrollTo, setLook, type Look } from './viewing/viewing-state';

export const commands = {
  detectVessels: onOpenCase(detectVessels),
  splitVessel: onOpenCase(splitSelected),
  joinVessels: onOpenCase(startJoin),
  deleteVessel: onOpenCase(deleteSelected),
  cancelVesselGesture: onOpenCase(cancelGesture),
  toggleBiplanePlayback: onOpenCase(togglePlayback),
  showFirstFrames: onOpenCase((open) => scrollTo(open, 0, 0)),
  showLastFrames: onOpenCase((open) => scrollTo(open, 0, open.runs[0].description.frameCount - 1)),
  setDsaView: onOpenCase((open, { view }: { view: Look }) => setLook(open, view)),
} satisfies Record<DsaCommand, unknown>;
