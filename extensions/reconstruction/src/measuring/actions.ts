import { withAddedRuns } from '@vessel3d/core/case';
import { sentence } from '@vessel3d/core/findings';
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
import {
  isRepeat,
  toMeasuredFinding,
  type Anchor,
  type DiameterPlot,
  type Measured,
  type MeasuredFinding,
  type Measurement,
  type MeasurementOf,
} from '@vessel3d/core/analysis/lumen';
import { assertOnePatient } from '@vessel3d/dicom/read';
import { activeTool } from '@vessel3d/host/planes';
import { inheritRuns, type OpenCase, type StudyRun } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { putToolsDown } from '../correcting/actions';
import { readingOf } from '../reading/reading-state';
import { centreOn, lookAlong } from '../tree-view/camera';
import { inTreeView } from '../tree-view/show-place';
import {
  findingsAmong,
  fitKey,
  measurementsIn,
  measuringOf,
  type PlaneClick,
  type Tool,
} from './measuring-state';

const text = strings.measuring;

type Request = {
  [Kind in Measurement['kind']]: Omit<MeasurementOf<Kind>, 'id'>;
}[Measurement['kind']];

function edit(open: OpenCase, change: (all: readonly Measurement[]) => Measurement[]): void {
  open.edit((work) => ({
    ...work,
    lumen: { measurements: change(measurementsIn(work)) },
  }));
}

export function choose(open: OpenCase, chosenId: number | null): void {
  measuringOf(open).setState({ chosenId, section: null, dragged: null });
}

/** Null, with a word to the user, if it gives no figures. */
async function tryOut(open: OpenCase, request: Measurement): Promise<MeasuredFinding | null> {
  const measured = await open.compute<Measured>((worker) =>
    worker.measureLumen(open.toCase(), request),
  );
  if (measured.kind !== 'failed') return toMeasuredFinding(request, measured);
  open.notify(sentence(measured.problem), 'warning');
  return null;
}

/** Clicks that miss are not kept, and their tool is in hand again. */
function attempt(open: OpenCase, task: () => Promise<boolean>): void {
  const measuring = measuringOf(open);
  const { tool } = measuring.getState();
  measuring.setState(({ trials }) => ({ tool: null, first: null, trials: trials + 1 }));
  void open.editLater(async () => {
    try {
      const isKept = await task();
      const { tool: taken, isPanelShown } = measuring.getState();
      if (!isKept && !taken && isPanelShown) measuring.setState({ tool });
    } finally {
      measuring.setState(({ trials }) => ({ trials: trials - 1 }));
    }
  });
}

export function addMeasurement(open: OpenCase, request: Request): void {
  attempt(open, () => keepIfMeasured(open, request));
}

/** The same thing measured twice is one measurement. */
async function keepIfMeasured(open: OpenCase, request: Request): Promise<boolean> {
  const tried = { ...request, id: 1 };
  const finding = await tryOut(open, tried);
  if (!finding) return false;
  const all = measurementsIn(open.work);
  const { measured } = measuringOf(open).getState();
  const same =
    all.find((other) => fitKey(other) === fitKey(tried)) ??
    findingsAmong(all, measured).find((other) => isRepeat(other, finding));
  const id = same?.id ?? Math.max(0, ...all.map((other) => other.id)) + 1;
  if (!same) edit(open, (others) => [...others, { ...request, id }]);
  choose(open, id);
  return true;
}

/** A redrawing that gives no sac leaves the measurement as it was. */
export function redrawSac(open: OpenCase, changed: MeasurementOf<'aneurysm'>): void {
  attempt(open, async () => {
    const isMeasured = (await tryOut(open, changed)) !== null;
    if (isMeasured) replaceMeasurement(open, changed);
    return isMeasured;
  });
}

export function replaceMeasurement(open: OpenCase, changed: Measurement): void {
  edit(open, (all) => all.map((other) => (other.id === changed.id ? changed : other)));
}

export function removeMeasurement(open: OpenCase, id: number): void {
  edit(open, (all) => all.filter((other) => other.id !== id));
}

export async function setSecondPair(open: OpenCase, runs: readonly StudyRun[]): Promise<void> {
  try {
    const all = [...open.runs, ...runs];
    assertOnePatient(
      all.map(({ dataset }) => dataset),
      all.map(({ description }) => description.name),
    );
    const [added, known] = [
      runs.map((run) => run.description),
      await open.session.cases.knownWork(),
    ];
    const runIds = added.map(({ id }) => id);
    open.edit((work) => inheritRuns(withAddedRuns(work, added), known, runIds));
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
  inTreeView(open, () => {
    lookAlong(open, beam, scale(down, -1));
    centreOn(open, target);
  });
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
  if (!anchor) {
    open.notify(
      text.missed[tool.kind === 'aneurysm' || tool.kind === 'segment' ? 'nothing' : 'needsPlane'],
      'warning',
    );
  } else if (tool.kind === 'outline') {
    open.notify(text.missed.needsDrag, 'warning');
  } else if (tool.kind === 'aneurysm') {
    addMeasurement(open, { kind: 'aneurysm', at: anchor });
  } else if (tool.kind === 'segment' && first) {
    addMeasurement(open, { kind: 'segment', from: first, to: anchor, rule: 'diameter' });
  } else if (first && 'runId' in first && 'runId' in anchor && first.runId === anchor.runId) {
    attempt(open, () => measureLine(open, tool, first, anchor));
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
  if (!model || !view || (kind !== 'segment' && kind !== 'aneurysm')) return null;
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
): Promise<boolean> {
  const { runId } = from;
  const { chosenId } = measuringOf(open).getState();
  const points = await open.compute((worker) =>
    worker.lineOnPlane(open.toCase(), runId, from.pixel, to.pixel),
  );
  if (tool.kind !== 'catheter')
    return keepIfMeasured(open, { kind: 'plane', runId, points, rule: 'diameter' });
  const chosen = measurementsIn(open.work).find(({ id }) => id === chosenId);
  if (chosen?.kind !== 'plane' || chosen.runId !== runId) {
    open.notify(text.otherPlane, 'warning');
    return false;
  }
  // The markers are distances, which a new scale would move.
  const rescaled = { markers: undefined, catheter: { points, diameterMm: tool.diameterMm } };
  if (!(await tryOut(open, { ...chosen, ...rescaled }))) return false;
  edit(open, (all) =>
    all.map((other) => (other.id === chosenId ? { ...other, ...rescaled } : other)),
  );
  return true;
}

/** Where no bolus shows the flow, the user may say that it runs the other way. */
export function turnFlow(
  open: OpenCase,
  request: MeasurementOf<'plane'>,
  plot: DiameterPlot,
): void {
  const points = plot.isReversed ? request.points : request.points.toReversed();
  replaceMeasurement(open, { ...request, points, isAlongFlow: true, markers: undefined });
}
