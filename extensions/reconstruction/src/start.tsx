import { addCornerItem } from '@vessel3d/host/ohif';
import { createOverlayTool } from '@vessel3d/host/planes';
import type { Session } from '@vessel3d/host/session';
import { InSession } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { drawMeasurements } from './measuring/draw-measurements';
import { followMeasurements } from './measuring/follow-measurements';
import { listMeasurements } from './measuring/list-measurements';
import { TREE_OVERLAY } from './names';
import { listenForPicks } from './nearby/nearby-state';
import { drawTree, redrawTreeOnChange } from './pointing/draw-tree';
import { followMouse } from './pointing/follow-mouse';
import { followWork } from './reading/follow-work';
import { followPlayback } from './reading/tree-clock';
import { showResult } from './result/show-result';
import { addVolumePreset, frameEachVolume, sampleOncePerVoxel } from './result/volume-rendering';
import { VolumeCorner } from './result/VolumeCorner';
import { showReportsOnClick } from './saved-report/show-report';
import { drawScan, redrawScanOnChange } from './scan/draw-scan';
import { followScan } from './scan/scan-state';
import { drawOcclusions, redrawOcclusionsOnChange } from './stroke/draw-occlusions';
import './styles.css';
import { showTree } from './tree-view/show-tree';
import { workAhead } from './work-ahead';

/** Sets the 3D work up for one visit to the mode. */
export function startReconstruction(session: Session): void {
  const tools = session.host.cornerstoneTools;

  tools.addTool(
    createOverlayTool(tools, TREE_OVERLAY, (...where) => {
      drawTree(...where);
      drawMeasurements(...where);
      drawScan(...where);
      drawOcclusions(...where);
    }),
  );
  addVolumePreset(session.host, session.signal);
  sampleOncePerVoxel(session.host, session.signal);
  frameEachVolume(session.host, session.signal);
  showReportsOnClick(session.host, session.signal);
  for (const corner of ['topLeft', 'bottomLeft'] as const) {
    const render = (viewportId: string): ReactElement => (
      <InSession>
        <VolumeCorner viewportId={viewportId} isBelow={corner === 'bottomLeft'} />
      </InSession>
    );
    addCornerItem(session.host, 'vessel3d-volume', render, corner);
  }
  session.onCase((open) => {
    followWork(open);
    workAhead(open);
    showResult(open);
    showTree(open);
    followPlayback(open);
    followMouse(open);
    listenForPicks(open);
    redrawTreeOnChange(open);
    followMeasurements(open);
    listMeasurements(open);
    followScan(open);
    redrawScanOnChange(open);
    redrawOcclusionsOnChange(open);
  });
}
