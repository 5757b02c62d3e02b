import { isocentreMmPerPixel } from '@vessel3d/core/geometry';
import { setArrival } from '@vessel3d/core/trace';
import { download } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Chart,
  Note,
  NumberField,
  useOpenCase,
  useStore,
  useWork,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { geometryOf } from '../runs/run-geometry';
import { reshapeLines } from '../tracing/actions';
import { resolveSelection, tracingOf } from '../tracing/tracing-state';
import { clocksOf, viewingOf } from '../viewing/viewing-state';
import { profileCsv } from './csv';
import { profileOf } from './profile';

const text = strings.arrival;
const SELECTED_COLOUR = '#ff8a00';

export function AlongVessel(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const selected = resolveSelection(
    work,
    useStore(tracingOf(open), (state) => state.selection),
  );
  const clocks = useStore(viewingOf(open), (state) => state.clocks);
  if (!selected) return <Note>{text.alongVesselHint}</Note>;

  const { runId, line, index } = selected;
  const plane = open.runIds.indexOf(runId);
  const { startS, hasSeconds } = clocks[plane];
  if (!hasSeconds) return <Note>{text.runHasNoTiming}</Note>;

  const { known } = geometryOf(work, open.runs[plane].description);
  const profile = profileOf(line, isocentreMmPerPixel(known), startS);
  const { distance, arrivalS, isArrivalByHand } = profile.points[index];
  const x = profile.points.map((point) => point.distance);
  const y = profile.points.map((point) => point.arrivalS);
  return (
    <>
      <Chart
        xLabel={text.distanceAxis(profile.unit)}
        yLabel={text.inSeconds(text.quantities.arrivalS)}
        lines={[{ colour: SELECTED_COLOUR, x, y }]}
        marker={distance}
      />
      <NumberField
        key={`${runId} ${line.id} ${index}`}
        label={text.pointArrival}
        min={Math.min(0, startS)}
        max={Math.ceil(Math.max(...clocksOf(open).flat()))}
        value={arrivalS === null ? null : Number(arrivalS.toFixed(3))}
        note={isArrivalByHand ? text.setByHand : undefined}
        onChange={(timeS) =>
          reshapeLines(open, runId, (lines) =>
            setArrival(lines, selected, timeS === null ? null : timeS - startS),
          )
        }
      />
      <Action onClick={() => download('arrival-along-vessel.csv', profileCsv(profile), 'text/csv')}>
        {text.exportVessel}
      </Action>
    </>
  );
}
