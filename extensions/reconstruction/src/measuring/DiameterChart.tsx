import { clamp } from '@vessel3d/core/image';
import {
  sectionAt,
  type DiameterPlot,
  type Markers,
  type Stenosis,
} from '@vessel3d/core/analysis/lumen';
import { pathThrough } from '@vessel3d/host/planes';
import { strings } from '@vessel3d/host/strings';
import type { PointerEvent, ReactElement } from 'react';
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

const BOX = { width: 280, height: 140, left: 28, right: 272, top: 14, bottom: 122 };
const GRIP = 14;
const LABEL_WIDTH = 30;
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
  const xOf = (mm: number): number => BOX.left + ((BOX.right - BOX.left) * (mm - startMm)) / spanMm;
  const yOf = (value: number): number =>
    BOX.bottom - (BOX.bottom - BOX.top) * Math.min(1, value / highest);
  const bandOf = (
    fromMm: number,
    toMm: number,
  ): Record<'x' | 'y' | 'width' | 'height', number> => ({
    x: xOf(fromMm),
    y: BOX.top,
    width: xOf(toMm) - xOf(fromMm),
    height: BOX.bottom - BOX.top,
  });
  const line = (diameterAt: (at: number) => number): { x: number; y: number }[] =>
    sections.map(({ distanceMm }, at) => ({ x: xOf(distanceMm), y: yOf(valueOf(diameterAt(at))) }));
  const [low, high] = [0, 1].map((end) => line((at) => sections[at].diameterMm.interval95[end]));
  const measured = line((at) => sections[at].diameterMm.value);

  function distanceAt({ clientX, currentTarget }: PointerEvent<SVGElement>): number {
    const { left, width } = (
      currentTarget.ownerSVGElement ?? currentTarget
    ).getBoundingClientRect();
    const x = ((clientX - left) / width) * BOX.width;
    return startMm + spanMm * clamp((x - BOX.left) / (BOX.right - BOX.left), 0, 1);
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
    <svg
      className="v3d-lumen-chart"
      viewBox={`0 0 ${BOX.width} ${BOX.height}`}
      role="group"
      aria-label={text.plots[quantity]}
    >
      {lesion && <rect className="v3d-lesion" {...bandOf(lesion.fromMm, lesion.toMm)} />}
      {[0, 0.5, 1].map((share) => (
        <g key={share}>
          <path className="v3d-rule" d={`M${BOX.left} ${yOf(share * highest)}H${BOX.right}`} />
          <text x={BOX.left - 4} y={yOf(share * highest) + 3} textAnchor="end">
            {share * highest}
          </text>
        </g>
      ))}
      <text x={xOf(0) - 2} y={BOX.height - 5} textAnchor="end">
        0
      </text>
      <text x={Math.min(xOf(lengthMm) + 2, BOX.right - LABEL_WIDTH)} y={BOX.height - 5}>
        {`${lengthMm.toFixed(0)} ${unitText('mm', scale)}`}
      </text>
      <text x={0} y={7}>
        {unitText(quantity === 'area' ? 'mm2' : 'mm', scale)}
      </text>
      <path className="v3d-band" d={`${pathThrough([...low, ...high.reverse()])}Z`} />
      <path className="v3d-reference" d={pathThrough(line((at) => referenceLineMm[at]))} />
      <path className="v3d-curve" d={pathThrough(measured)} />
      {measured.map(
        ({ x, y }, at) =>
          !sections[at].isWellSeen && (
            <circle key={at} className="v3d-poor" cx={x} cy={y} r={1.5} />
          ),
      )}
      <rect className="v3d-beyond" {...bandOf(startMm, 0)} />
      <rect className="v3d-beyond" {...bandOf(lengthMm, endMm)} />
      <path
        className="v3d-rule"
        d={[0, lengthMm].map((mm) => `M${xOf(mm)} ${BOX.top}V${BOX.height - 4}`).join('')}
      />
      <path className="v3d-cursor" d={`M${measured[section].x} ${BOX.top}V${BOX.bottom}`} />
      <rect
        width={BOX.width}
        height={BOX.height}
        fill="transparent"
        onPointerDown={(event) => onSection(sectionAt(sections, distanceAt(event)))}
      />
      {(['proximalMm', 'distalMm'] as const).map((name) => (
        <g
          key={name}
          className="v3d-marker"
          role="slider"
          tabIndex={0}
          aria-label={text.markers[name]}
          aria-valuemin={startMm}
          aria-valuemax={endMm}
          aria-valuenow={markers[name]}
          transform={`translate(${xOf(markers[name])} 0)`}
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
        >
          <rect x={-GRIP / 2} width={GRIP} height={BOX.bottom} fill="transparent" />
          <path d={`M0 ${BOX.bottom}V${BOX.top}l-5 -8h10l-5 8`} />
        </g>
      ))}
    </svg>
  );
}
