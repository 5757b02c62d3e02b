import { sacRequestsIn } from '@vessel3d/core/analysis/lumen';
import { nextTask } from '@vessel3d/host/ohif';
import {
  annotationOf,
  oneAtATime,
  toCase,
  type CaseState,
  type OpenCase,
} from '@vessel3d/host/session';
import { addDerivedVolume, findVolume } from '../result/derived-volume';
import { readingOf } from './reading-state';

const NOTHING_CHOSEN = { pointed: null, selection: null, question: null };

/** The aneurysms that the user has measured are drawn as the images show them. */
function sacsOf({ work }: CaseState): string {
  const sacs = sacRequestsIn(work.lumen);
  return sacs.length ? JSON.stringify([sacs, work.acquisitions]) : '';
}

/** Whether both give one tree. Regions, for instance, do not touch it. */
function shapesAlike(a: CaseState, b: CaseState): boolean {
  return (
    a.result?.model === b.result?.model &&
    a.work.annotation.corrections === b.work.annotation.corrections &&
    a.work.annotation.malformation === b.work.annotation.malformation &&
    sacsOf(a) === sacsOf(b) &&
    a.work.annotation.views.every(({ runId, lines, nidus }) => {
      const other = annotationOf(b.work, runId);
      return lines === other.lines && nidus === other.nidus;
    })
  );
}

/** Keeps the tree, and then its volume and figures, in step with the user's work. */
export function followWork(open: OpenCase): void {
  const reading = readingOf(open);
  const update = oneAtATime(
    async () => {
      const state = open.store.getState();
      const isCurrent = (): boolean => shapesAlike(state, open.store.getState());
      if (!state.result?.model)
        return reading.setState({
          ...NOTHING_CHOSEN,
          shaped: null,
          reviewed: null,
          isBehind: false,
        });
      const input = toCase(open.studyUid, state, state.result);
      // Sending a case takes a while, and so does the drawing that comes before it.
      await nextTask();
      const compute = sacsOf(state) ? open.compute : open.computeWithoutRuns;
      const shaped = await compute((worker) => worker.shape(input));
      if (!isCurrent()) return;
      reading.setState({ ...NOTHING_CHOSEN, shaped, rough: null, isBehind: false });
      await nextTask();
      const { volume, ...reviewed } = await open.compute((worker) =>
        worker.review(input, open.sources),
      );
      if (!isCurrent()) return;
      if (!findVolume(open.host, reviewed.identity.sopInstanceUid))
        addDerivedVolume(open, volume, reviewed.identity, reviewed.report);
      reading.setState({ reviewed });
    },
    (error) => {
      reading.setState({ isBehind: false });
      open.report(error);
    },
  );
  open.watch(open.store, (now, before) => {
    if (shapesAlike(now, before)) return;
    // An earlier reconstruction's tree must not pass for the new one's, even for a moment.
    const isAnother = now.result?.model !== before.result?.model;
    reading.setState({
      isBehind: true,
      ...(isAnother && { ...NOTHING_CHOSEN, shaped: null, reviewed: null }),
    });
    update();
  });
  update();
}
