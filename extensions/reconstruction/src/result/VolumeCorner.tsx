import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import { isProjectionRun } from '@vessel3d/dicom/read';
import { revealDirectionLetters, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import { isResultOutdated } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { InCase, useDisplaySetIn, useOpenCase, useSession } from '@vessel3d/host/ui';
import { useEffect, type ReactElement } from 'react';
import { isResultUnusable, useAvailability } from '../saving/available';
import { TreeCorner } from '../tree-view/TreeCorner';

/** Names what a viewport shows where that is not a run, and marks our volumes as research. */
export function VolumeCorner({
  viewportId,
  isBelow = false,
}: {
  viewportId: string;
  isBelow?: boolean;
}): ReactElement | null {
  const instance = useDisplaySetIn(viewportId)?.instances[0];
  const { host } = useSession();
  useEffect(() => revealDirectionLetters(host, viewportId), [host, viewportId, instance]);
  const description = instance?.SeriesDescription;
  if (!instance || isProjectionRun(instance) || typeof description !== 'string') return null;
  const isTree = viewportId === TREE_VIEWPORT;
  // A slice is too narrow for both this and its letter at the top.
  if (isBelow === isTree) return null;
  return description.includes(RESEARCH_LABEL) ? (
    <div className="v3d-plate v3d-warning v3d-volume-corner">
      {strings.reconstruction[isTree ? 'notForDiagnosis' : 'notForDiagnosisShort']}
      <InCase>
        <ResultMarks />
        {isTree && <TreeCorner />}
      </InCase>
    </div>
  ) : (
    <div className="v3d-plate">{description}</div>
  );
}

/** These stay in sight while the main panel is not. */
function ResultMarks(): ReactElement {
  const open = useOpenCase();
  useAvailability(open);
  const state = open.store.getState();
  const { outdatedMark, unscaled, verdicts } = strings.reconstruction;
  const marks = [
    isResultOutdated(state) && outdatedMark,
    isResultUnusable(open) && verdicts.unusable,
    state.result?.report.calibration.unscaled && unscaled,
  ];
  return <div>{marks.filter(Boolean).join(' · ')}</div>;
}
