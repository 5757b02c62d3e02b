import { messageOf } from '@vessel3d/core/basics';
import { oneAtATime, viewOf, type OpenCase } from '@vessel3d/host/session';
import { obstacleToArrival, showFrame, viewingOf } from './viewing-state';

/** Subtracts the runs, again whenever their settings change, and opens them at their fullest. */
export function keepFactsCurrent(open: OpenCase): void {
  const viewing = viewingOf(open);
  const update = oneAtATime(
    async () => {
      const views = open.runIds.map((runId) => viewOf(open.work, runId));
      const facts = await open.compute((worker) =>
        Promise.all(views.map((view) => worker.facts(view))),
      );
      if (!viewing.getState().facts) showFrame(open, 0, facts[0].fullestFrame);
      viewing.setState(({ revision }) => ({ facts, failure: null, revision: revision + 1 }));
      const state = viewing.getState();
      if (state.look === 'colour' && obstacleToArrival(state))
        viewing.setState({ look: 'subtracted' });
    },
    (error) => viewing.setState({ failure: messageOf(error) }),
  );
  open.watch(open.store, (now, before) => {
    if (now.work.acquisitions !== before.work.acquisitions) update();
  });
  update();
}
