import { messageOf } from '@vessel3d/core/basics';
import {
  connectHost,
  findI18n,
  notify,
  onAbort,
  type Host,
  type Managers,
} from '@vessel3d/host/ohif';
import type { Session } from '@vessel3d/host/session';
import { strings, translateStrings } from '@vessel3d/host/strings';
import { hangingProtocol } from './hanging-protocol';
import { addHotkeys } from './hotkeys';
import { addTour } from './tour';

interface AppConfig {
  vessel3d?: Host['settings'];
  activateViewportBeforeInteraction?: boolean;
}

interface Lifecycle {
  onModeInit(managers: Managers & { appConfig?: AppConfig }): void;
  onModeEnter(managers: Managers & { appConfig: AppConfig }): void;
  /** The route's own hook: the one that OHIF waits for before it loads the study. */
  init: () => Promise<void>;
  onSetupRouteComplete(): void;
  onModeExit(): void;
}

export function createLifecycle(route: string): Lifecycle {
  let visit: { host: Host; left: AbortController; session?: Session } | undefined;
  return {
    onModeInit({ servicesManager, appConfig }) {
      translateStrings(findI18n(), appConfig?.vessel3d?.translations);
      const { hangingProtocolService } = servicesManager.services;
      if (!hangingProtocolService.protocols.has(hangingProtocol.id))
        hangingProtocolService.addProtocol(hangingProtocol.id, hangingProtocol);
    },

    onModeEnter(managers) {
      try {
        visit = { host: connectHost(managers), left: new AbortController() };
        addHotkeys(visit.host);
        addTour(visit.host, route);
        // OHIF would lay a cine bar over every viewport for one saved movie.
        visit.host.services.customizationService.setCustomizations({
          autoCineModalities: { $set: [] },
        });
        letBothPlanesSeeThePointer(managers.appConfig, visit.left.signal);
      } catch (error) {
        explain(managers.servicesManager, error);
      }
    },

    async init() {
      const entered = visit;
      if (!entered) return;
      try {
        const { enter } = await import('./enter');
        if (!entered.left.signal.aborted)
          entered.session = enter(entered.host, entered.left.signal);
      } catch (error) {
        explain(entered.host, error);
      }
    },

    onSetupRouteComplete() {
      void visit?.session?.openStudy();
    },

    onModeExit() {
      if (!visit) return;
      const {
        toolGroupService,
        syncGroupService,
        segmentationService,
        cornerstoneViewportService,
      } = visit.host.services;
      toolGroupService.destroy();
      syncGroupService.destroy();
      segmentationService.destroy();
      cornerstoneViewportService.destroy();
      visit.left.abort();
      visit = undefined;
    },
  };
}

/** A fault that reached OHIF would blank the page, with its way back to the study list. */
function explain(host: Pick<Host, 'services'>, error: unknown): void {
  console.error(error);
  notify(host, strings.failures.cannotStart(messageOf(error)), 'error');
}

/** By default OHIF hides the mouse from every viewport but the active one. */
function letBothPlanesSeeThePointer(appConfig: AppConfig, signal: AbortSignal): void {
  const { activateViewportBeforeInteraction } = appConfig;
  appConfig.activateViewportBeforeInteraction = false;
  onAbort(signal, () => Object.assign(appConfig, { activateViewportBeforeInteraction }));
}
