import type { Vec3 } from '@vessel3d/core/geometry';
import type { Measured, MeasurementOf, Projection } from '@vessel3d/core/analysis/lumen';
import { strings } from '@vessel3d/host/strings';
import { ListButton, Note, useComputed, useOpenCase, useStore } from '@vessel3d/host/ui';
import { useCallback, type ReactElement } from 'react';
import { cameraOf } from '../tree-view/show-tree';
import { turnTo } from './actions';

const text = strings.measuring;

interface ChooserProps {
  request: MeasurementOf<'segment' | 'aneurysm'>;
  measured: Measured;
  target: Vec3;
}

/** In degrees: room for the labels. */
const MARGIN = { x: 24, y: 12 };

function describe(projection: Projection): string {
  const { foreshortening, overlap } = projection;
  return text.view(
    strings.geometry.angles(projection),
    strings.percent(foreshortening),
    strings.percent(overlap),
  );
}

/** The reachable angles as a map, with the 3D view's own as a ring. */
export function ProjectionChooser({ request, measured, target }: ChooserProps): ReactElement {
  const open = useOpenCase();
  const camera = useStore(cameraOf(open));
  const answer = useComputed(
    useCallback(async () => {
      const map = await open.compute((worker) => worker.projections(open.toCase(), request));
      return { measured, ...map };
    }, [open, request, measured]),
  );
  if (answer?.measured !== measured) return <Note>{text.working}</Note>;
  const { cells, best, biplane } = answer;
  const stepDeg = cells[0][1].primaryAngleDeg - cells[0][0].primaryAngleDeg;
  const [right, top] = [
    -cells[0][0].primaryAngleDeg + MARGIN.x,
    -cells[0][0].secondaryAngleDeg + MARGIN.y,
  ];
  const isShown = ({ primaryAngleDeg, secondaryAngleDeg }: Projection): boolean =>
    Math.hypot(
      primaryAngleDeg - camera.primaryAngleDeg,
      secondaryAngleDeg - camera.secondaryAngleDeg,
    ) < 1;
  return (
    <>
      <svg
        className="v3d-lumen-chart v3d-map"
        viewBox={`${-right} ${-top} ${2 * right} ${2 * top}`}
        role="img"
        aria-label={text.map}
      >
        {cells.flat().map((cell, at) => (
          <rect
            key={at}
            x={cell.primaryAngleDeg - stepDeg / 2}
            y={-cell.secondaryAngleDeg - stepDeg / 2}
            width={stepDeg}
            height={stepDeg}
            fill={`hsl(195 75% ${8 + 72 * (1 - cell.cost) ** 3}%)`}
            onClick={() => turnTo(open, cell, target)}
          >
            <title>{describe(cell)}</title>
          </rect>
        ))}
        <text x={-right} y={3}>
          {text.sides.left}
        </text>
        <text x={right} y={3} textAnchor="end">
          {text.sides.right}
        </text>
        <text y={7 - top} textAnchor="middle">
          {text.sides.top}
        </text>
        <text y={top - 1} textAnchor="middle">
          {text.sides.bottom}
        </text>
        {best.map((cell, at) => (
          <circle key={at} cx={cell.primaryAngleDeg} cy={-cell.secondaryAngleDeg} r={1.5} />
        ))}
        <circle
          className="v3d-camera"
          cx={camera.primaryAngleDeg}
          cy={-camera.secondaryAngleDeg}
          r={4}
        />
      </svg>
      <div className="v3d-list" role="group" aria-label={text.projection}>
        {best.map((cell, at) => (
          <ListButton key={at} isChosen={isShown(cell)} onClick={() => turnTo(open, cell, target)}>
            {describe(cell)}
          </ListButton>
        ))}
      </div>
      <div className="v3d-list" role="group" aria-label={text.bothArms}>
        <Note>{text.bothArms}:</Note>
        {(['frontal', 'lateral'] as const).map((arm) => (
          <ListButton
            key={arm}
            isChosen={isShown(biplane[arm])}
            onClick={() => turnTo(open, biplane[arm], target)}
          >
            {`${text.arms[arm]} ${describe(biplane[arm])}`}
          </ListButton>
        ))}
      </div>
      <Note>{text.mapKey}</Note>
    </>
  );
}
