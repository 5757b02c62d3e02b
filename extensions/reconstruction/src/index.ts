import { expireDrafts } from '@vessel3d/host/drafts';
import { lazyCommands, lazyPanel, RECONSTRUCTION_EXTENSION, type Host } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { COMMANDS } from './names';
import { reportHandler } from './saved-report/report-handler';

export default {
  id: RECONSTRUCTION_EXTENSION,
  /** Drafts expire whenever the viewer starts, whether or not the mode is used. */
  preRegistration({ appConfig }: { appConfig?: { vessel3d?: Host['settings'] } }): void {
    expireDrafts(appConfig?.vessel3d ?? {}).catch(console.error);
  },
  getSopClassHandlerModule: () => [reportHandler],
  getCommandsModule: () =>
    lazyCommands(COMMANDS, async () => (await import('./commands')).commands),
  getPanelModule: () => [
    lazyPanel(
      { name: 'reconstruction', label: strings.product, iconName: 'tab-segmentation' },
      async () => (await import('./MainPanel')).mainPanel,
    ),
    lazyPanel(
      { name: 'measuring', label: strings.measuring.title, iconName: 'tab-linear' },
      async () => (await import('./measuring/MeasuringPanel')).measuringPanel,
    ),
    lazyPanel(
      { name: 'study', label: strings.study.title, iconName: 'tab-studies' },
      async () => (await import('./study/StudyPanel')).studyPanel,
    ),
    lazyPanel(
      { name: 'thrombectomy', label: strings.stroke.title, iconName: 'tab-roi-threshold' },
      async () => (await import('./stroke/StrokePanel')).strokePanel,
    ),
  ],
};
