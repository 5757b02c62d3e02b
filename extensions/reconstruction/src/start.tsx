import { addCornerItem } from '@vessel3d/host/ohif';
import type { Session } from '@vessel3d/host/session';
import { InSession } from '@vessel3d/host/ui';
import { showResult } from './result/show-result';
import { addVolumePreset, frameEachVolume, sampleOncePerVoxel } from './result/volume-rendering';
import { VolumeCorner } from './result/VolumeCorner';

/** Sets the 3D work up for one visit to the mode. */
export function startReconstruction(session: Session): void {
  addVolumePreset(session.host, session.signal);
  sampleOncePerVoxel(session.host, session.signal);
  frameEachVolume(session.host, session.signal);
  addCornerItem(session.host, 'vessel3d-volume', (viewportId) => (
    <InSession>
      <VolumeCorner viewportId={viewportId} />
    </InSession>
  ));
  session.onCase(showResult);
}
