import { anglesOf } from '@vessel3d/core/analysis/comparison';
import type { Sourced } from '@vessel3d/core/basics';
import { isocentreMmPerPixel } from '@vessel3d/core/geometry';
import { planeIn } from '@vessel3d/host/planes';
import { anglesLabel } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { useDisplaySetIn, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { Legend } from '../arrival/Legend';
import { sideLabel } from '../comparison/compared';
import { geometryOf } from '../runs/run-geometry';
import { clocksOf, viewingOf } from './viewing-state';

const text = strings.viewing;

/** Marks what rests on a value that the header did not give. */
function marked(label: string, values: (Sourced<unknown> | undefined)[]): string {
  if (values.some((value) => value?.from === 'estimated')) return text.estimated(label);
  return values.some((value) => value?.from === 'entered') ? text.entered(label) : label;
}

/** A plane's angles, time and scale, and the legend of its colour map. */
export function PlaneCorner({ viewportId }: { viewportId: string }): ReactElement | null {
  const open = useOpenCase();
  const work = useWork();
  const { frames, facts, shown, failure } = useStore(viewingOf(open));
  useDisplaySetIn(viewportId);
  const plane = planeIn(open, viewportId);
  if (plane === null) return null;

  const run = open.runs[plane].description;
  const { known } = geometryOf(work, run);
  const mmPerPixel = isocentreMmPerPixel(known);
  const time = run.timesS
    ? marked(text.seconds(clocksOf(open)[plane][frames[plane]]), [run.timesS])
    : text.noTiming;
  const map = shown.maps.at(plane);
  const stillPicture = map
    ? marked(strings.arrival.quantities[map.quantity], [run.timesS ?? undefined])
    : text.peakOpacification;
  const side = sideLabel(work, run.id);
  return (
    <div className="v3d-plate v3d-bearings" role="group" aria-label={strings.planes[plane]}>
      {side && <div className="v3d-side">{side}</div>}
      <div>
        {marked(anglesLabel(run.roll?.[frames[plane]] ?? anglesOf(known)), [
          known.primaryAngleDeg,
          known.secondaryAngleDeg,
        ])}
      </div>
      <div>
        {mmPerPixel
          ? marked(text.scale(mmPerPixel), [
              known.pixelSpacingMm,
              known.sourceToDetectorMm,
              known.sourceToIsocentreMm,
            ])
          : text.noScale}
      </div>
      <div>{shown.look === 'peak' || shown.look === 'colour' ? stillPicture : time}</div>
      {!facts && !failure && <div className="v3d-warning">{text.subtracting}</div>}
      {map && <Legend {...map} />}
    </div>
  );
}
