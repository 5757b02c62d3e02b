import { startDsa } from '@vessel3d/extension-dsa/start';
import { startReconstruction } from '@vessel3d/extension-reconstruction/start';
import { clearCorners, type Host } from '@vessel3d/host/ohif';
import { startSession, type Session } from '@vessel3d/host/session';
import { createToolGroups } from './tool-groups';
import { fillToolbar } from './toolbar';

/** All that only a user of the mode has to load. */
export function enter(host: Host, signal: AbortSignal): Session {
  return startSession(host, signal, (session) => {
    clearCorners(host);
    startDsa(session);
    startReconstruction(session);
    createToolGroups(host);
    fillToolbar(host);
  });
}
