import { adaptStockTools, startDsa } from '@vessel3d/extension-dsa/start';
import { startReconstruction } from '@vessel3d/extension-reconstruction/start';
import { clearCorners, onAbort, type Host } from '@vessel3d/host/ohif';
import { startSession, type Session } from '@vessel3d/host/session';
import { createToolGroups } from './tool-groups';
import { fillToolbar } from './toolbar';

/** All that only a user of the mode has to load. */
export function enter(host: Host, signal: AbortSignal): Session {
  return startSession(host, signal, (session) => {
    removeToolsOnLeaving(host, signal);
    clearCorners(host);
    startDsa(session);
    startReconstruction(session);
    createToolGroups(host);
    adaptStockTools(host);
    fillToolbar(host);
  });
}

function removeToolsOnLeaving({ cornerstoneTools }: Host, signal: AbortSignal): void {
  const stock = new Set(Object.keys(cornerstoneTools.state.tools));
  onAbort(signal, () => {
    for (const [name, { toolClass }] of Object.entries(cornerstoneTools.state.tools))
      if (!stock.has(name)) cornerstoneTools.removeTool(toolClass);
  });
}
