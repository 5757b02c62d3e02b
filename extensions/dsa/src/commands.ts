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
import { scrollToEnd, setLook, type Look } from './viewing/viewing-state';

export const commands = {
  detectVessels: onOpenCase(detectVessels),
  splitVessel: onOpenCase(splitSelected),
  joinVessels: onOpenCase(startJoin),
  deleteVessel: onOpenCase(deleteSelected),
  cancelVesselGesture: onOpenCase(cancelGesture),
  toggleBiplanePlayback: onOpenCase(togglePlayback),
  showFirstFrames: onOpenCase((open) => scrollToEnd(open, 'first')),
  showLastFrames: onOpenCase((open) => scrollToEnd(open, 'last')),
  setDsaView: onOpenCase((open, { view }: { view: Look }) => setLook(open, view)),
} satisfies Record<DsaCommand, unknown>;
