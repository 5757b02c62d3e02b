import { download } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { Action, Chart, Note, useOpenCase, useStore } from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { clocksOf, timedPlanes, viewingOf } from '../viewing/viewing-state';
import { lineOf } from './curve-line';
import { regionsCsv } from './csv';
import { FiguresTable } from './FiguresTable';
import { measureDisc, measureRegions } from './measure';
import { regionTable } from './region-table';
import { RegionList } from './RegionList';
import { POINTER_COLOUR } from './regions';
import { useMeasured } from './use-measured';

const text = strings.arrival;

export function Curves(): ReactElement {
  const open = useOpenCase();
  const viewing = useStore(viewingOf(open));
  const { regions, pointed } = useMeasured(measureRegions, measureDisc);
  const pointer = { id: 'pointer', name: text.pointer, colour: POINTER_COLOUR, runId: '' };
  const table = regionTable([{ ...pointer, measured: pointed }, ...regions]);
  const reference = regions.find((region) => region.isReference);

  const planes = timedPlanes(viewing);
  const [first = 0] = planes;
  const clock = clocksOf(open)[first];
  const areApart = new Set(planes.map((plane) => viewing.clocks[plane].clockId)).size > 1;
  const planeOf = (runId: string): string => strings.planes[open.runIds.indexOf(runId)];
  return (
    <>
      <Chart
        xLabel={areApart ? text.ownTimeAxis : text.timeAxis}
        yLabel={text.densityAxis}
        lines={table.map(({ colour, measured }) => lineOf(colour, measured, clock))}
        marker={clock[viewing.frames[first]]}
      />
      {areApart && <Note>{text.clocksApart}</Note>}
      <FiguresTable columns={table} />
      {reference && (
        <FiguresTable
          columns={table.flatMap(({ against, ...row }) =>
            against && !row.isReference ? { ...row, figures: against.figures } : [],
          )}
          reference={reference.name}
        />
      )}
      <RegionList />
      {regions.length === 0 ? (
        <Note>{text.curvesHint}</Note>
      ) : (
        <Action
          onClick={() =>
            download('time-density-curves.csv', regionsCsv(table.slice(1), planeOf), 'text/csv')
          }
        >
          {text.exportRegions}
        </Action>
      )}
    </>
  );
}
