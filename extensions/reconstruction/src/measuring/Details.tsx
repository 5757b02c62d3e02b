import { sentence } from '@vessel3d/core/findings';
import {
  assessStenosis,
  plotted,
  STENOSIS_RULES,
  toMeasuredFinding,
  type Measured,
  type Measurement,
  type MeasurementOf,
} from '@vessel3d/core/analysis/lumen';
import { strings } from '@vessel3d/host/strings';
import {
  Action,
  Disclosure,
  Note,
  NumberField,
  Segments,
  SelectField,
  useOpenCase,
  useStore,
} from '@vessel3d/host/ui';
import { useMemo, useState, type ReactElement } from 'react';
import { replaceMeasurement, takeUp, turnFlow } from './actions';
import { DiameterChart } from './DiameterChart';
import { FigureTable, rowsOf } from './FigureTable';
import { measuringOf } from './measuring-state';
import { ProjectionChooser } from './ProjectionChooser';
import { SectionViewer } from './SectionViewer';

const text = strings.measuring;

export function Details({
  request,
  measured,
}: {
  request: Measurement;
  measured?: Measured;
}): ReactElement {
  return (
    <>
      {!measured && <Note>{text.working}</Note>}
      {measured?.kind === 'failed' && (
        <Note tone="error">{`${sentence(measured.problem)} ${text.notReported}`}</Note>
      )}
      {measured && 'plot' in measured && request.kind !== 'aneurysm' && (
        <AlongVessel request={request} measured={measured} />
      )}
      {measured?.kind === 'aneurysm' && request.kind === 'aneurysm' && (
        <>
          <Figures request={request} measured={measured} />
          <Redrawing request={request} />
          <Disclosure title={text.projection}>
            <ProjectionChooser
              request={request}
              measured={measured}
              target={measured.aneurysm.neck.centre}
            />
          </Disclosure>
        </>
      )}
      {request.kind === 'plane' && <Catheter request={request} />}
    </>
  );
}

function Figures({
  request,
  measured,
}: {
  request: Measurement;
  measured: Measured;
}): ReactElement {
  const finding = toMeasuredFinding(request, measured);
  return (
    <>
      <FigureTable label={text.figures} rows={rowsOf(finding)} scale={finding.scale} />
      {finding.notes.map((note) => (
        <Note key={note} tone="warning">
          {note}
        </Note>
      ))}
    </>
  );
}

function Redrawing({ request }: { request: MeasurementOf<'aneurysm'> }): ReactElement {
  const open = useOpenCase();
  const { id, kind, at, outlines, neck } = request;
  return (
    <>
      <Action onClick={() => takeUp(open, { kind: 'outline' })}>{text.redrawOutline}</Action>
      <Note>{text.dragNeck}</Note>
      {(outlines ?? neck) && (
        <Action onClick={() => replaceMeasurement(open, { id, kind, at })}>{text.fitAnew}</Action>
      )}
    </>
  );
}

interface AlongProps {
  request: MeasurementOf<'segment' | 'plane'>;
  measured: Extract<Measured, { plot: unknown }>;
}

function AlongVessel({ request, measured }: AlongProps): ReactElement {
  const [first, last] = measured.plot.clicked;
  if (first < last) return <Grading request={request} measured={measured} />;
  return (
    <>
      <Figures request={request} measured={measured} />
      <InSpace request={request} measured={measured} target={first} />
    </>
  );
}

function Grading({ request, measured }: AlongProps): ReactElement {
  const open = useOpenCase();
  const measuring = measuringOf(open);
  const dragged = useStore(measuring, (state) => state.dragged);
  const stepped = useStore(measuring, (state) => state.section);
  const [quantity, setQuantity] = useState<keyof typeof text.plots>('diameter');
  const settled = useMemo(() => assessStenosis(measured.plot, request), [measured, request]);
  const shown = dragged ? { ...request, markers: dragged } : request;
  const stenosis = dragged ? assessStenosis(measured.plot, shown) : settled;
  const section = Math.min(stepped ?? stenosis.section, measured.plot.sections.length - 1);
  return (
    <>
      <SelectField
        label={text.rule}
        value={request.rule}
        choices={STENOSIS_RULES.map((value) => ({ value, label: text.rules[value] }))}
        onChange={(rule) => replaceMeasurement(open, { ...request, rule })}
      />
      <Segments
        label={text.plotted}
        value={quantity}
        choices={(['diameter', 'area'] as const).map((value) => ({
          value,
          label: text.plots[value],
        }))}
        onChange={setQuantity}
      />
      <DiameterChart
        plot={measured.plot}
        stenosis={stenosis}
        quantity={quantity}
        section={section}
        onSection={(chosen) => measuring.setState({ section: chosen })}
        onMarkers={(moved, isDone) => {
          const markers = plotted(measured.plot, moved);
          if (isDone) replaceMeasurement(open, { ...request, markers });
          measuring.setState({ dragged: isDone ? null : markers });
        }}
      />
      <Note>{text.plotKey}</Note>
      {request.markers && (
        <Action onClick={() => replaceMeasurement(open, { ...request, markers: undefined })}>
          {text.resetMarkers}
        </Action>
      )}
      <Figures request={shown} measured={measured} />
      {request.kind === 'plane' &&
        measured.kind === 'plane' &&
        (measured.plot.isFlowAssumed || request.isAlongFlow) && (
          <Action onClick={() => turnFlow(open, request, measured.plot)}>{text.turnFlow}</Action>
        )}
      <InSpace
        request={request}
        measured={measured}
        target={settled.section}
        referenceLineMm={stenosis.referenceLineMm}
      />
    </>
  );
}

/** What only a segment of the tree has. `target` is the section that its figures are about. */
function InSpace({
  request,
  measured,
  target,
  referenceLineMm,
}: AlongProps & { target: number; referenceLineMm?: number[] }): ReactElement | null {
  const stepped = useStore(measuringOf(useOpenCase()), (state) => state.section);
  if (request.kind !== 'segment' || measured.kind !== 'segment') return null;
  const { sections } = measured.plot;
  const section = Math.min(stepped ?? target, sections.length - 1);
  return (
    <>
      {referenceLineMm && sections[0].seenWidthsMm.length > 0 && (
        <Disclosure title={text.sections}>
          <SectionViewer
            request={request}
            segment={measured.plot}
            section={section}
            referenceMm={referenceLineMm[section]}
          />
        </Disclosure>
      )}
      <Disclosure title={text.projection}>
        <ProjectionChooser
          request={request}
          measured={measured}
          target={sections[target].ellipse.centre}
        />
      </Disclosure>
    </>
  );
}

function Catheter({ request }: { request: MeasurementOf<'plane'> }): ReactElement {
  const open = useOpenCase();
  const { catheter } = request;
  const [typedMm, setTypedMm] = useState<number | null>(null);
  const diameterMm = catheter?.diameterMm ?? typedMm;
  const rescale = (by: typeof catheter): void =>
    replaceMeasurement(open, { ...request, markers: undefined, catheter: by });
  return (
    <>
      <NumberField
        label={text.catheter}
        min={0.3}
        max={10}
        value={diameterMm}
        onChange={(mm) => {
          setTypedMm(mm);
          if (catheter) rescale(mm === null ? undefined : { ...catheter, diameterMm: mm });
        }}
      />
      {catheter ? (
        <Action onClick={() => rescale(undefined)}>{text.dropCatheter}</Action>
      ) : (
        <Action
          obstacle={diameterMm ? null : text.needsDiameter}
          onClick={() => diameterMm && takeUp(open, { kind: 'catheter', diameterMm })}
        >
          {text.pickCatheter}
        </Action>
      )}
    </>
  );
}
