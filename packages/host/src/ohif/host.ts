import { strings } from '../strings';
import type { Translations } from '../strings/translate';
import { findArchives, type Archives } from './data-sources';
import type {
  Cornerstone,
  CornerstoneTools,
  DataSource,
  DisplaySet,
  Managers,
  Publisher,
  Services,
} from './types';

/** The running OHIF. */
export interface Host {
  services: Services;
  cornerstone: Cornerstone;
  cornerstoneTools: CornerstoneTools;
  dataSource: DataSource;
  archives(): Archives;
  /** The `vessel3d` entry of the site's configuration. */
  settings: { catalogue?: string; draftDays?: unknown; translations?: Translations };
  runCommand(name: string, options?: object): unknown;
}

const COMMON_UTILITIES = '@ohif/extension-cornerstone.utilityModule.common';

interface CommonUtilities {
  exports: { getCornerstoneLibraries(): Pick<Host, 'cornerstone' | 'cornerstoneTools'> };
}

export function connectHost({
  servicesManager,
  extensionManager,
  commandsManager,
  appConfig,
}: Managers & { appConfig?: { vessel3d?: Host['settings'] } }): Host {
  const common = extensionManager.getModuleEntry(COMMON_UTILITIES) as CommonUtilities | undefined;
  if (!common) throw new Error(strings.failures.missingModule(COMMON_UTILITIES));
  return {
    ...common.exports.getCornerstoneLibraries(),
    services: servicesManager.services,
    dataSource: extensionManager.getDataSources()[0],
    archives: () => findArchives({ servicesManager, extensionManager, commandsManager }),
    settings: appConfig?.vessel3d ?? {},
    runCommand: (name, options) => commandsManager.runCommand(name, options),
  };
}

/** Other studies may be loaded beside it, and their series and instances may have the same UIDs. */
export function displaySetsOf(
  { services }: Host,
  studyUid = services.hangingProtocolService.getState().activeStudyUID,
): DisplaySet[] {
  return services.displaySetService
    .getActiveDisplaySets()
    .filter((one) => one.StudyInstanceUID === studyUid && one.instances?.length);
}

export function onAbort(signal: AbortSignal, cleanUp: () => void): void {
  if (signal.aborted) cleanUp();
  else signal.addEventListener('abort', cleanUp, { once: true });
}

/** Listens to one of a service's events until the signal aborts. */
export function listen<Event extends string>(
  service: Publisher<Event>,
  event: NoInfer<Event>,
  signal: AbortSignal,
  listener: (detail: never) => void,
): void {
  const subscription = service.subscribe(service.EVENTS[event], listener);
  onAbort(signal, () => subscription.unsubscribe());
}

export type Tone = 'info' | 'success' | 'warning' | 'error';

export function notify(host: Pick<Host, 'services'>, message: string, type: Tone): void {
  host.services.uiNotificationService.show({
    title: strings.product,
    message,
    type,
    duration: 6000,
  });
}
