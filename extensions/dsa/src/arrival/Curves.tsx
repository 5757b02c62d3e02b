import { download } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, useComputed, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import { useCallback, type ReactElement } from 'react';
import { tracingOf } from '../tracing/tracing-state';
import { clocksOf, viewingOf } from '../viewing/viewing-state';
import { Chart } from './Chart';
import { regionsCsv } from './csv';
import { FiguresTable } from './FiguresTable';
import { measureDisc, measureRegions } from './measure';
import { RegionList } from './RegionList';
import { POINTER_COLOUR } from './regions';

const text = strings.arrival;

export function Curves(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const pointer = useStore(tracingOf(open), (state) => state.pointer);
  const frame = useStore(viewingOf(open), (state) => state.frames[0]);

  const regions = useComputed(useCallback(() => measureRegions(open, work), [open, work])) ?? [];
  const pointed = useComputed(
    useCallback(
      async () =>
        pointer && measureDisc(open, work, pointer.runId, { centre: pointer.pixel, radiusPx: 0 }),
      [open, work, pointer],
    ),
  );

  const clock = clocksOf(open)[0];
  const pointerColumn = {
    id: 'pointer',
    name: text.pointer,
    colour: POINTER_COLOUR,
    ...pointed,
  };
  const lines = [
    {
      colour: POINTER_COLOUR,
      x: pointed?.curve.timesS ?? clock,
      y: pointed?.curve.values ?? clock.map(() => null),
    },
    ...regions.map(({ colour, curve }) => ({ colour, x: curve.timesS, y: curve.values })),
  ];
  const planeOf = (runId: string): string => strings.planes[open.runIds.indexOf(runId)];
  const reference = regions.find((region) => region.isReference);
  return (
    <>
      <Chart xLabel={text.timeAxis} yLabel={text.densityAxis} lines={lines} marker={clock[frame]} />
      <FiguresTable columns={[pointerColumn, ...regions]} />
      {reference && (
        <FiguresTable
          columns={[pointerColumn, ...regions.filter((region) => region !== reference)]}
          reference={reference}
        />
      )}
      <RegionList />
      {regions.length === 0 ? (
        <Note>{text.curvesHint}</Note>
      ) : (
        <Action
          onClick={() =>
            download('time-density-curves.csv', regionsCsv(regions, planeOf), 'text/csv')
          }
        >
          {text.exportRegions}
        </Action>
      )}
    </>
  );
}
