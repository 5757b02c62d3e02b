import type { Pixel } from '@vessel3d/core/geometry';
import {
  addLine,
  deleteLine,
  joinLines,
  mergeDetected,
  splitLine,
  type Centerline,
  type LinePlace,
} from '@vessel3d/core/trace';
import {
  annotationOf,
  fitsAlike,
  viewOf,
  withLines,
  type OpenCase,
  type Work,
} from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { mapRegions } from '../arrival/regions';
import { TOOLS } from '../names';
import {
  freeNumber,
  resolveSelection,
  tracingOf,
  type Selected,
  type Selection,
} from './tracing-state';

const text = strings.tracing;

const newLineId = (lines: readonly Centerline[]): string => `line-${freeNumber(lines, 'line-')}`;

/** Fits radii and arrivals again, and puts them into each step of the history that has these lines. */
async function refit(open: OpenCase, runId: string, lines: readonly Centerline[]): Promise<void> {
  if (!lines.length) return;
  const asked = open.work;
  const fitted = await open.compute((worker) =>
    worker.refit(viewOf(asked, runId), lines, asked.arrival),
  );
  const fittedOf = new Map(lines.map((line, index) => [line, fitted[index]]));
  // Steps that shared their lines must still share them, or a result would seem outdated.
  const replaced = new Map<readonly Centerline[], Centerline[]>();
  open.amend((work) => {
    const all = annotationOf(work, runId).lines;
    if (!fitsAlike(asked, work, runId) || !all.some((line) => fittedOf.has(line))) return work;
    const next = replaced.get(all) ?? all.map((line) => fittedOf.get(line) ?? line);
    replaced.set(all, next);
    return withLines(work, runId, () => next);
  });
}

/** For lines that have just come back from the worker, which was asked with this work. */
async function refitIfOvertaken(open: OpenCase, runId: string, asked: Work): Promise<void> {
  if (!fitsAlike(asked, open.work, runId))
    await refit(open, runId, annotationOf(open.work, runId).lines);
}

/** For a change of settings that the runs' lines were fitted with. */
export function editAndRefit(
  open: OpenCase,
  runIds: readonly string[],
  change: (work: Work) => Work,
): void {
  open.edit(change);
  for (const runId of runIds) refitRun(open, runId);
}

export function refitRun(open: OpenCase, runId: string): void {
  void open.editLater(() => refit(open, runId, annotationOf(open.work, runId).lines));
}

/** Edits a run's lines, and fits those that changed to the image again. */
export function reshapeLines(
  open: OpenCase,
  runId: string,
  change: (lines: readonly Centerline[]) => Centerline[],
): void {
  const before = new Set(annotationOf(open.work, runId).lines.map((line) => line.points));
  open.edit((work) => withLines(work, runId, change));
  const changed = annotationOf(open.work, runId).lines.filter((line) => !before.has(line.points));
  void open.editLater(() => refit(open, runId, changed));
}

export interface NewLine {
  runId: string;
  path: readonly Pixel[];
  origin: Centerline['origin'];
  /** Where it leaves an existing line. */
  from: LinePlace | null;
}

/** Adds a path as a line or a branch. One that leaves a line's last point lengthens that line. */
export async function addPath(
  open: OpenCase,
  { runId, path, origin, from }: NewLine,
): Promise<void> {
  const asked = open.work;
  const points = await open.compute((worker) =>
    worker.fit(viewOf(asked, runId), path, asked.arrival),
  );
  if (points.length < 2) return;
  const { lines } = annotationOf(open.work, runId);
  const parent = lines.find(({ id }) => id === from?.lineId);
  const id = newLineId(lines);
  const added = addLine(lines, { id, origin, points, ...(parent && { parentId: parent.id }) });
  const continues = from && parent && from.index === parent.points.length - 1;
  open.edit((work) =>
    withLines(work, runId, () =>
      continues ? joinLines(added, from, { lineId: id, index: 0 }) : added,
    ),
  );
  const selection = {
    runId,
    lineId: continues ? parent.id : id,
    index: Math.floor(points.length / 2),
  };
  tracingOf(open).setState({ selection, showsLines: true });
  await refitIfOvertaken(open, runId, asked);
}

export function detectVessels(open: OpenCase): Promise<void> {
  const tracing = tracingOf(open);
  if (tracing.getState().isDetecting) return Promise.resolve();
  tracing.setState({ isDetecting: true, showsLines: true });
  return open
    .editLater(async () => {
      const { work, runIds } = open;
      const found = await open.compute((worker) =>
        Promise.all(runIds.map((runId) => worker.detect(viewOf(work, runId), work.arrival))),
      );
      open.edit((now) =>
        runIds.reduce(
          (merged, runId, plane) =>
            withLines(merged, runId, (lines) => mergeDetected(lines, found[plane])),
          now,
        ),
      );
      found.forEach(
        (lines, plane) =>
          lines.length || open.notify(text.nothingDetected(strings.planes[plane]), 'warning'),
      );
      await Promise.all(runIds.map((runId) => refitIfOvertaken(open, runId, work)));
    })
    .finally(() => tracing.setState({ isDetecting: false }));
}

function withSelected(open: OpenCase, act: (selected: Selected) => void): void {
  const selected = resolveSelection(open.work, tracingOf(open).getState().selection);
  if (selected) act(selected);
  else open.notify(text.selectFirst, 'info');
}

export function deleteSelected(open: OpenCase): void {
  const { region, selection } = tracingOf(open).getState();
  if (region !== null && !selection) {
    open.edit((work) => mapRegions(work, (other) => (other.id === region ? null : other)));
    return tracingOf(open).setState({ region: null });
  }
  withSelected(open, ({ runId, lineId }) => {
    open.edit((work) => withLines(work, runId, (lines) => deleteLine(lines, lineId)));
    tracingOf(open).setState({ selection: null, region: null, isJoining: false });
  });
}

export function splitSelected(open: OpenCase): void {
  withSelected(open, (selected) => {
    if (selected.index === 0 || selected.index === selected.line.points.length - 1)
      return open.notify(text.splitAtEnd, 'info');
    open.edit((work) =>
      withLines(work, selected.runId, (lines) => splitLine(lines, selected, newLineId(lines))),
    );
  });
}

/** The next line that the user clicks is joined to the selected one. */
export function startJoin(open: OpenCase): void {
  withSelected(open, () => {
    open.host.runCommand('setToolActiveToolbar', { toolName: TOOLS.edit });
    tracingOf(open).setState({ isJoining: true });
  });
}

export function finishJoin(open: OpenCase, other: Selection): void {
  withSelected(open, (selected) => {
    if (other.runId !== selected.runId || other.lineId === selected.lineId)
      return open.notify(text.joinAnother, 'info');
    reshapeLines(open, selected.runId, (lines) => joinLines(lines, selected, other));
    tracingOf(open).setState({ isJoining: false });
  });
}

export function cancelGesture(open: OpenCase): void {
  tracingOf(open).setState({
    anchor: null,
    sketch: null,
    isJoining: false,
    selection: null,
    region: null,
  });
}
