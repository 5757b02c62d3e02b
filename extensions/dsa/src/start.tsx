import { addCornerItem } from '@vessel3d/host/ohif';
import type { Session } from '@vessel3d/host/session';
import { InCase, InSession } from '@vessel3d/host/ui';
import { listRegions } from './arrival/list-regions';
import { followOwnPairs } from './comparison/follow-own-pairs';
import { keepAligned } from './comparison/keep-aligned';
import { RunsSection } from './runs/RunsSection';
import './styles.css';
import { registerTools } from './tracing/register-tools';
import { followPointer, redrawOnChange } from './tracing/plane-events';
import { keepStockMarks } from './tracing/stock-tools';
import { TracingSection } from './tracing/TracingSection';
import { keepFactsCurrent } from './viewing/facts';
import { displayPlanes } from './viewing/plane-display';
import { PlaneCorner } from './viewing/PlaneCorner';
import { keepClocksCurrent } from './viewing/viewing-state';
import { ViewingSection } from './viewing/ViewingSection';

export { adaptStockTools } from './tracing/stock-tools';

/** Sets the 2D work up for one visit to the mode. */
export function startDsa(session: Session): void {
  registerTools(session.host);
  session.sections.push(RunsSection, ViewingSection, TracingSection);
  addCornerItem(session.host, 'vessel3d-plane', (viewportId) => (
    <InSession>
      <InCase>
        <PlaneCorner viewportId={viewportId} />
      </InCase>
    </InSession>
  ));
  session.onCase((open) => {
    keepClocksCurrent(open);
    keepFactsCurrent(open);
    followOwnPairs(open);
    keepAligned(open);
    displayPlanes(open);
    followPointer(open);
    keepStockMarks(open);
    listRegions(open);
    redrawOnChange(open);
  });
}
