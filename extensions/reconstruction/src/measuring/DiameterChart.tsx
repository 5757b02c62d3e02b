import { clamp } from '@vessel3d/core/image';
import {
  sectionAt,
  type DiameterPlot,
  type Markers,
  type Stenosis,
} from '@vessel3d/core/analysis/lumen';
import { strings } from '@vessel3d/host/strings';
import { Chart, type ChartLine } from '@vessel3d/host/ui';
import type { CSSProperties, PointerEvent, ReactElement } from 'react';
import { unitText } from './FigureTable';

const text = strings.measuring;

interface ChartProps {
  plot: DiameterPlot;
  stenosis: Stenosis;
  quantity: keyof typeof text.plots;
  section: number;
  onSection: (section: number) => void;
  /** `isDone` once the marker is let go. */
  onMarkers: (markers: Markers, isDone: boolean) => void;
}

const COLOURS = {
  measured: '#00c8ff',
  interval: '#00c8ff40',
  reference: '#ff8a00',
  poor: '#f5c96b',
};
const KEY_STEPS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** Diameter or area along the vessel, with its interval, the reference line and the two markers. What lies beyond the clicks is dimmed. */
export function DiameterChart({
  plot,
  stenosis,
  quantity,
  section,
  onSection,
  onMarkers,
}: ChartProps): ReactElement {
  const { sections, clicked, scale } = plot;
  const { markers, lesion, referenceLineMm } = stenosis;
  const valueOf = (mm: number): number => (quantity === 'area' ? (Math.PI * mm * mm) / 4 : mm);
  const [startMm, endMm] = [0, sections.length - 1].map((at) => sections[at].distanceMm);
  const [spanMm, lengthMm] = [endMm - startMm, sections[clicked[1]].distanceMm];
  const highest = Math.ceil(
    valueOf(1.05 * Math.max(...sections.map(({ diameterMm }) => diameterMm.value))),
  );
  const percent = (mm: number): string => `${(100 * mm) / spanMm}%`;
  const spanning = (fromMm: number, toMm = fromMm): CSSProperties => ({
    left: percent(fromMm - startMm),
    width: percent(toMm - fromMm),
  });
  const line = (colour: string, diameterAt: (at: number) => number | null): ChartLine => ({
    colour,
    x: sections.map(({ distanceMm }) => distanceMm),
    y: sections.map((_, at) => diameterAt(at)).map((mm) => mm && valueOf(mm)),
  });
  const [low, high] = [0, 1].map((end) =>
    line(COLOURS.interval, (at) => sections[at].diameterMm.interval95[end]),
  );
  const measuredAt = (at: number): number => sections[at].diameterMm.value;
  const lines: ChartLine[] = [
    { ...high, kind: 'band' },
    low,
    { ...line(COLOURS.reference, (at) => referenceLineMm[at]), isDashed: true },
    line(COLOURS.measured, measuredAt),
    {
      ...line(COLOURS.poor, (at) => (sections[at].isWellSeen ? null : measuredAt(at))),
      kind: 'points',
    },
  ];

  function distanceAt({ clientX, currentTarget }: PointerEvent): number {
    const { left, width } = (currentTarget.parentElement ?? currentTarget).getBoundingClientRect();
    return startMm + spanMm * clamp((clientX - left) / width, 0, 1);
  }

  const stepMm = spanMm / (sections.length - 1);
  function move(name: keyof Markers, toMm: number, isDone: boolean): void {
    const [least, most] =
      name === 'proximalMm'
        ? [startMm, markers.distalMm - 2 * stepMm]
        : [markers.proximalMm + 2 * stepMm, endMm];
    onMarkers({ ...markers, [name]: clamp(toMm, least, most) }, isDone);
  }

  return (
    <Chart
      xLabel={text.distanceAxis(unitText('mm', scale))}
      yLabel={`${text.plots[quantity]}, ${unitText(quantity === 'area' ? 'mm2' : 'mm', scale)}`}
      lines={lines}
      highest={highest}
      marker={sections[section].distanceMm}
    >
      {lesion && (
        <div className="v3d-span v3d-lesion" style={spanning(lesion.fromMm, lesion.toMm)} />
      )}
      <div className="v3d-span v3d-beyond" style={spanning(startMm, 0)} />
      <div className="v3d-span v3d-beyond" style={spanning(lengthMm, endMm)} />
      <div
        className="v3d-span"
        style={spanning(startMm, endMm)}
        onPointerDown={(event) => onSection(sectionAt(sections, distanceAt(event)))}
      />
      {(['proximalMm', 'distalMm'] as const).map((name) => (
        <div
          key={name}
          className="v3d-span v3d-marker"
          role="slider"
          tabIndex={0}
          aria-label={text.markers[name]}
          aria-valuemin={startMm}
          aria-valuemax={endMm}
          aria-valuenow={markers[name]}
          style={{ left: percent(markers[name] - startMm) }}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={(event) =>
            event.currentTarget.hasPointerCapture(event.pointerId) &&
            move(name, distanceAt(event), false)
          }
          onPointerUp={(event) => move(name, distanceAt(event), true)}
          onKeyDown={(event) => {
            const steps = KEY_STEPS[event.key];
            if (!steps) return;
            event.stopPropagation();
            move(name, markers[name] + steps * stepMm, true);
          }}
        />
      ))}
    </Chart>
  );
}
