import { alignmentOf, comparedIds } from '@vessel3d/core/case';
import { changeAt, changeTable, type ComparedPlace } from '@vessel3d/core/analysis/comparison';
import { download } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Chart,
  Note,
  useOpenCase,
  useStore,
  useWork,
  type ChartLine,
} from '@vessel3d/host/ui';
import type { ReactElement } from 'react';
import { lineOf } from '../arrival/curve-line';
import { regionsCsv } from '../arrival/csv';
import { RegionList } from '../arrival/RegionList';
import { POINTER_COLOUR } from '../arrival/regions';
import { useMeasured } from '../arrival/use-measured';
import { clocksOf, viewingOf } from '../viewing/viewing-state';
import { rowsByRun, type ChangeRow } from './changes';
import { changesCsv } from './changes-csv';
import { ChangeTable } from './ChangeTable';
import { sideLabel } from './compared';
import { warningsOf } from './findings';
import { inletRegionOf } from './keep-aligned';
import { measureComparedRegions, measurePlace } from './measure-places';

const text = strings.comparison;
const NOWHERE: ComparedPlace = [null, null];

function exportChanges(open: OpenCase, table: readonly ChangeRow[], isAligned: boolean): void {
  const inlet = isAligned ? (inletRegionOf(open.work)?.name ?? text.foundInlet) : null;
  const csv = changesCsv(table, { inlet, warnings: warningsOf(open) });
  download('before-and-after.csv', csv, 'text/csv');
}

function exportCurves({ work }: OpenCase, table: readonly ChangeRow[]): void {
  const runIds = comparedIds(work);
  if (!runIds) return;
  const csv = regionsCsv(rowsByRun(table, runIds), (runId) => sideLabel(work, runId) ?? '');
  download('time-density-curves.csv', csv, 'text/csv');
}

/** The curves and figures of the regions and the pointer, in both runs. */
export function ComparedCurves(): ReactElement {
  const open = useOpenCase();
  const clocks = alignmentOf(useWork())?.clocks ?? 'apart';
  const isAligned = clocks !== 'apart';
  const frame = useStore(viewingOf(open), (state) => state.frames[0]);
  const { regions, pointed } = useMeasured(measureComparedRegions, measurePlace);
  const table = changeTable(regions, clocks);

  const [clock] = clocksOf(open);
  const linesOf = (colour: string, place: ComparedPlace): ChartLine[] =>
    place.map((measured, side) => ({ ...lineOf(colour, measured, clock), isDashed: side === 0 }));
  return (
    <>
      <Chart
        xLabel={isAligned ? text.timeAxis : strings.arrival.ownTimeAxis}
        yLabel={strings.arrival.densityAxis}
        lines={[
          ...linesOf(POINTER_COLOUR, pointed ?? NOWHERE),
          ...table.flatMap(({ colour, place }) => linesOf(colour, place)),
        ]}
        marker={clock[frame]}
      />
      <Note>
        {text.key} {table.length === 0 && text.hint}
      </Note>
      {table.map(({ id, name, colour, figures }) => (
        <ChangeTable key={id} name={name} colour={colour} figures={figures} />
      ))}
      {table.map(
        ({ id, name, colour, isReference, against }) =>
          against &&
          !isReference && (
            <ChangeTable
              key={id}
              name={text.relative(name, against.name)}
              colour={colour}
              figures={against.figures}
              isRelative
            />
          ),
      )}
      <ChangeTable
        name={strings.arrival.pointer}
        colour={POINTER_COLOUR}
        figures={changeAt(pointed ?? NOWHERE, clocks)}
      />
      <RegionList />
      {table.length > 0 && (
        <>
          <Action onClick={() => exportChanges(open, table, isAligned)}>
            {text.exportChanges}
          </Action>
          <Action onClick={() => exportCurves(open, table)}>{text.exportCurves}</Action>
        </>
      )}
    </>
  );
}
