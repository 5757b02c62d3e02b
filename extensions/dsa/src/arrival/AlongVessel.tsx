import { setArrival } from '@vessel3d/core/trace';
import { download } from '@vessel3d/host/ohif';
import { viewOf } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, NumberField, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { reshapeLines } from '../tracing/actions';
import { resolveSelection, tracingOf } from '../tracing/tracing-state';
import { clocksOf } from '../viewing/viewing-state';
import { Chart } from './Chart';
import { profileCsv } from './csv';
import { profileOf } from './measure';

const text = strings.arrival;
const SELECTED_COLOUR = '#ff8a00';

export function AlongVessel(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const selected = resolveSelection(
    work,
    useStore(tracingOf(open), (state) => state.selection),
  );
  if (!selected) return <Note>{text.alongVesselHint}</Note>;

  const { runId, line, index, point } = selected;
  const profile = profileOf(open, work, runId, line);
  const arrivalS = profile.arrivalsS[index];
  const { startS } = viewOf(work, runId);
  return (
    <>
      <Chart
        xLabel={text.distanceAxis(profile.unit)}
        yLabel={text.inSeconds(text.quantities.arrivalS)}
        lines={[{ colour: SELECTED_COLOUR, x: profile.distances, y: profile.arrivalsS }]}
        marker={profile.distances[index]}
      />
      <NumberField
        key={`${runId} ${line.id} ${index}`}
        label={text.pointArrival}
        min={Math.min(0, startS)}
        max={Math.ceil(Math.max(...clocksOf(open).flat()))}
        value={arrivalS === null ? null : Number(arrivalS.toFixed(3))}
        note={point.arrivalByHand ? text.setByHand : undefined}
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
