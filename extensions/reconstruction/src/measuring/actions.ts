import { withSecondPair } from '@vessel3d/core/case';
import {
  mmPerPixelAt,
  pixelDistance,
  project,
  scale,
  standardAxes,
  type CArmAngles,
  type Pixel,
  type Vec3,
  type View,
} from '@vessel3d/core/geometry';
import type { Anchor, Measurement, MeasurementOf } from '@vessel3d/core/lumen';
import { assertOnePatient } from '@vessel3d/dicom/read';
import { activeTool } from '@vessel3d/host/planes';
import { viewOf, type OpenCase, type StudyRun } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { putToolsDown } from '../correcting/actions';
import { readingOf } from '../reading/reading-state';
import { centreOn, lookAlong } from '../tree-view/camera';
import { fitKey, measurementsIn, measuringOf, type PlaneClick, type Tool } from './measuring-state';

const text = strings.measuring;

type Request = {
  [Kind in Measurement['kind']]: Omit<MeasurementOf<Kind>, 'id'>;
}[Measurement['kind']];

function edit(open: OpenCase, change: (all: readonly Measurement[]) => Measurement[]): void {
  open.edit((work) => ({
    ...work,
    lumen: { measurements: change(measurementsIn(work)), secondPair: work.lumen?.secondPair ?? [] },
  }));
}

export function choose(open: OpenCase, chosenId: number | null): void {
  measuringOf(open).setState({ chosenId, section: null, dragged: null });
}

/** The same request twice is one measurement. */
export function addMeasurement(open: OpenCase, request: Request): void {
  const all = measurementsIn(open.work);
  const made = { ...request, id: Math.max(0, ...all.map(({ id }) => id)) + 1 };
  const same = all.find((other) => fitKey(other) === fitKey(made));
  if (!same) edit(open, (others) => [...others, made]);
  choose(open, (same ?? made).id);
}

export function replaceMeasurement(open: OpenCase, changed: Measurement): void {
  edit(open, (all) => all.map((other) => (other.id === changed.id ? changed : other)));
}

export function removeMeasurement(open: OpenCase, id: number): void {
  edit(open, (all) => all.filter((other) => other.id !== id));
}

export function setSecondPair(open: OpenCase, runs: readonly StudyRun[]): void {
  try {
    const all = [...open.runs, ...runs];
    assertOnePatient(
      all.map(({ dataset }) => dataset),
      all.map(({ description }) => description.name),
    );
    open.edit((work) =>
      withSecondPair(
        work,
        runs.map(({ description }) => description),
      ),
    );
  } catch (error) {
    open.report(error);
  }
}

export function takeUp(open: OpenCase, tool: Tool | null): void {
  if (tool) putToolsDown(open);
  readingOf(open).setState({ question: null, selection: null });
  measuringOf(open).setState({ tool, first: null });
}

export function turnTo(open: OpenCase, angles: CArmAngles, target: Vec3): void {
  const { beam, down } = standardAxes(angles);
  lookAlong(open, beam, scale(down, -1));
  centreOn(open, target);
}

interface Click {
  pixel: Pixel;
  /** Null in 3D. */
  runId: string | null;
  view?: View;
}

/** False if no measuring tool wants the click. `node` is the one under it. */
export function takeMeasuringClick(open: OpenCase, click: Click, node: number | null): boolean {
  const measuring = measuringOf(open);
  const { tool, first } = measuring.getState();
  if (!tool || (click.runId !== null && activeTool.getState().name)) return false;
  // A pixel of a roll means another place in each frame, so the node under it is kept instead.
  const isOnRoll = open.runs.some(({ description: run }) => run.id === click.runId && run.roll);
  const anchor =
    click.runId === null || isOnRoll
      ? anchorIn3d(open, tool, click, node)
      : { runId: click.runId, pixel: click.pixel };
  if (!anchor) return true;
  const finish = (): void => measuring.setState({ tool: null, first: null });
  if (tool.kind === 'aneurysm') {
    finish();
    addMeasurement(open, { kind: 'aneurysm', at: anchor });
  } else if (tool.kind === 'segment' && first) {
    finish();
    addMeasurement(open, { kind: 'segment', from: first, to: anchor, rule: 'diameter' });
  } else if (first && 'runId' in first && 'runId' in anchor && first.runId === anchor.runId) {
    finish();
    void open.editLater(() => measureLine(open, tool, first, anchor));
  } else {
    measuring.setState({ first: anchor });
  }
  return true;
}

/** A sac need not have a node, nor even a surface. */
function anchorIn3d(
  open: OpenCase,
  { kind }: Tool,
  { view, pixel }: Click,
  node: number | null,
): Anchor | null {
  const model = readingOf(open).getState().shaped?.model;
  if (!model || !view || kind === 'plane' || kind === 'catheter') return null;
  const sacs = [
    ...(measuringOf(open).getState().found?.aneurysms ?? []).map(
      ({ position, maximalDiameterMm }) => ({ position, radiusMm: maximalDiameterMm / 2 }),
    ),
    ...model.regions.map(({ centre, halfLengthsMm }) => ({
      position: centre,
      radiusMm: halfLengthsMm[2],
    })),
  ];
  const hit = sacs.find(
    ({ position, radiusMm }) =>
      pixelDistance(project(view, position), pixel) * mmPerPixelAt(view, position) < radiusMm,
  );
  const place = (kind === 'aneurysm' && hit) || (node !== null && model.tree.nodes[node]);
  return place ? { position: place.position } : null;
}

async function measureLine(
  open: OpenCase,
  tool: Tool,
  from: PlaneClick,
  to: PlaneClick,
): Promise<void> {
  const { runId } = from;
  const { chosenId } = measuringOf(open).getState();
  const view = viewOf(open.work, runId);
  const path = await open.compute((worker) => worker.snap(view, from.pixel, to.pixel, false));
  const fitted =
    path && (await open.compute((worker) => worker.fit(view, path, open.work.arrival)));
  if (!fitted || fitted.length < 2) return open.notify(text.noVessel, 'warning');
  const points = fitted.map(({ x, y, radiusPx }) => ({ x, y, radiusPx }));
  if (tool.kind !== 'catheter')
    return addMeasurement(open, { kind: 'plane', runId, points, rule: 'diameter' });
  const scaled = measurementsIn(open.work).find(({ id }) => id === chosenId);
  if (scaled?.kind !== 'plane' || scaled.runId !== runId)
    return open.notify(text.otherPlane, 'warning');
  // The markers are distances, which a new scale would move.
  replaceMeasurement(open, {
    ...scaled,
    markers: undefined,
    catheter: { points, diameterMm: tool.diameterMm },
  });
}
