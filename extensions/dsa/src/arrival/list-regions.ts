import { listing } from '@vessel3d/host/planes';
import type { OpenCase } from '@vessel3d/host/session';
import { strings } from '@vessel3d/host/strings';
import { ARRIVAL_PANEL } from '../names';
import { tracingOf } from '../tracing/tracing-state';
import { mapRegions, regionsOf } from './regions';

export function listRegions(open: OpenCase): void {
  const list = listing(open);
  function update(): void {
    list(
      regionsOf(open.work, open.runIds).map(({ id, name, runId }) => ({
        id,
        label: name,
        plane: open.runIds.indexOf(runId),
        figure: strings.planes[open.runIds.indexOf(runId)],
        show() {
          tracingOf(open).setState({ region: id, selection: null });
          open.host.services.panelService.activatePanel(ARRIVAL_PANEL, true);
        },
        remove: () =>
          open.edit((work) => mapRegions(work, (region) => (region.id === id ? null : region))),
      })),
    );
  }
  open.watch(
    open.store,
    ({ work }, before) => work.annotation !== before.work.annotation && update(),
  );
  update();
}
