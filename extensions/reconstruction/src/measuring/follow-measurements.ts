import type { Measured } from '@vessel3d/core/analysis/lumen';
import { PLANES, TREE_VIEWPORT } from '@vessel3d/host/ohif';
import { redrawOverlays } from '@vessel3d/host/planes';
import { oneAtATime, toCase, type OpenCase } from '@vessel3d/host/session';
import { readingOf } from '../reading/reading-state';
import { fitKey, measurementsIn, measuringOf } from './measuring-state';
import { followSacDrags } from './redraw-sac';

/** Keeps every measurement's figures in step with the tree and the images. */
export function followMeasurements(open: OpenCase): void {
  const measuring = measuringOf(open);
  /** Counts the changes that void every fit, so that a late answer is dropped. */
  let edition = 0;
  const update = oneAtATime(
    async () => {
      const [started, state] = [edition, open.store.getState()];
      const input = toCase(open.studyUid, state, state.result);
      for (const request of measurementsIn(state.work)) {
        if (measuring.getState().measured.has(fitKey(request))) continue;
        const outcome = await open.compute<Measured>((worker) =>
          worker.measureLumen(input, request),
        );
        if (edition !== started) return;
        measuring.setState(({ measured }) => ({
          measured: new Map(measured).set(fitKey(request), outcome),
        }));
      }
      const { found, isPanelShown } = measuring.getState();
      if (found || !isPanelShown || !input.result?.model) return;
      const lesions = await open.compute((worker) => worker.findLesions(input));
      if (edition === started) measuring.setState({ found: lesions });
    },
    (error) => open.report(error),
  );
  function startAfresh(): void {
    edition++;
    measuring.setState({ measured: new Map(), found: null, section: null, dragged: null });
    update();
  }
  const redraw = (): void => redrawOverlays(open, [...PLANES, TREE_VIEWPORT]);

  // A measured aneurysm changes what is shown, but not the vessels that the fits rest on.
  let basis: unknown[] = [];
  open.watch(readingOf(open), (now, before) => {
    if (now.shaped === before.shaped) return;
    const { result, work } = open.store.getState();
    const next = [now.shaped && result?.model, work.annotation];
    if (next.some((part, at) => part !== basis[at])) startAfresh();
    basis = next;
  });
  open.watch(open.store, ({ work }, { work: before }) => {
    if (work.acquisitions !== before.acquisitions) return startAfresh();
    if (work.lumen === before.lumen) return;
    update();
    redraw();
  });
  open.watch(measuring, (now, before) => {
    if (now.isPanelShown && !before.isPanelShown) update();
    redraw();
  });
  followSacDrags(open);
  document.addEventListener(
    'keydown',
    ({ key }) => key === 'Escape' && measuring.setState({ tool: null, first: null }),
    { signal: open.signal },
  );
  update();
}
