import { download } from '@vessel3d/host/ohif';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { Action, Note, useComputed, useOpenCase, useStore, useWork } from '@vessel3d/host/ui';
import { useCallback, type ReactElement } from 'react';
import { Chart, type ChartLine } from '../arrival/Chart';
import { regionsCsv } from '../arrival/csv';
import { RegionList } from '../arrival/RegionList';
import { POINTER_COLOUR } from '../arrival/regions';
import { tracingOf } from '../tracing/tracing-state';
import { clocksOf, viewingOf } from '../viewing/viewing-state';
import { measureChange, measureChanges, type Change, type ChangedRegion } from './changes';
import { changesCsv } from './changes-csv';
import { ChangeTable } from './ChangeTable';
import { alignmentOf, comparedIds, sideLabel } from './compared';
import { warningsOf } from './findings';
import { inletRegionOf } from './keep-aligned';

const text = strings.comparison;

const isOnOneClock = (open: OpenCase): boolean =>
  (alignmentOf(open.work)?.clocks ?? 'apart') !== 'apart';

function exportChanges(open: OpenCase, regions: readonly ChangedRegion[]): void {
  const inlet = isOnOneClock(open) ? (inletRegionOf(open.work)?.name ?? text.foundInlet) : null;
  const csv = changesCsv(regions, { inlet, warnings: warningsOf(open) });
  download('before-and-after.csv', csv, 'text/csv');
}

function exportCurves({ work }: OpenCase, regions: readonly ChangedRegion[]): void {
  const curves = regions.flatMap((region) =>
    (comparedIds(work) ?? []).flatMap((runId, side) => {
      const measured = region.measured[side];
      return measured ? { ...region, ...measured, runId } : [];
    }),
  );
  const csv = regionsCsv(curves, (runId) => sideLabel(work, runId) ?? '');
  download('time-density-curves.csv', csv, 'text/csv');
}

/** The curves and figures of the regions and the pointer, in both runs. */
export function ComparedCurves(): ReactElement {
  const open = useOpenCase();
  const work = useWork();
  const pointer = useStore(tracingOf(open), (state) => state.pointer);
  const frame = useStore(viewingOf(open), (state) => state.frames[0]);
  const regions = useComputed(useCallback(() => measureChanges(open, work), [open, work])) ?? [];
  const pointed = useComputed(
    useCallback(
      async () =>
        pointer &&
        measureChange(open, work, { runId: pointer.runId, centre: pointer.pixel, radiusPx: 0 }),
      [open, work, pointer],
    ),
  );

  const [clock] = clocksOf(open);
  const linesOf = (colour: string, place: Change | null | undefined): ChartLine[] =>
    [0, 1].map((side) => ({
      colour,
      isDashed: side === 0,
      x: place?.measured[side]?.curve.timesS ?? clock,
      y: place?.measured[side]?.curve.values ?? clock.map(() => null),
    }));
  const reference = regions.find((region) => region.isReference);
  return (
    <>
      <Chart
        xLabel={isOnOneClock(open) ? text.timeAxis : strings.arrival.timeAxis}
        yLabel={strings.arrival.densityAxis}
        lines={[
          ...linesOf(POINTER_COLOUR, pointed),
          ...regions.flatMap((region) => linesOf(region.colour, region)),
        ]}
        marker={clock[frame]}
      />
      <Note>
        {text.key} {regions.length === 0 && text.hint}
      </Note>
      {regions.map((region) => (
        <ChangeTable key={region.id} name={region.name} colour={region.colour} place={region} />
      ))}
      {reference &&
        regions
          .filter((region) => region !== reference)
          .map((region) => (
            <ChangeTable
              key={region.id}
              name={text.relative(region.name, reference.name)}
              colour={region.colour}
              place={region}
              reference={reference}
            />
          ))}
      <ChangeTable name={strings.arrival.pointer} colour={POINTER_COLOUR} place={pointed} />
      <RegionList />
      {regions.length > 0 && (
        <>
          <Action onClick={() => exportChanges(open, regions)}>{text.exportChanges}</Action>
          <Action onClick={() => exportCurves(open, regions)}>{text.exportCurves}</Action>
        </>
      )}
    </>
  );
}
