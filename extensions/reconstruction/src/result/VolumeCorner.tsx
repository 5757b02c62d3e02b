import { RESEARCH_LABEL } from '@vessel3d/core/basics';
import { strings } from '@vessel3d/host/strings';
import { useDisplaySetIn } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';

/** OHIF's own corner gives the series' name; this adds what the name implies. */
export function VolumeCorner({ viewportId }: { viewportId: string }): ReactElement | null {
  const description = useDisplaySetIn(viewportId)?.instances[0]?.SeriesDescription;
  const isOurs = typeof description === 'string' && description.startsWith(RESEARCH_LABEL);
  return isOurs ? (
    <div className="v3d-plate v3d-warning">{strings.reconstruction.notForDiagnosis}</div>
  ) : null;
}
