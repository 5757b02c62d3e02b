import { DSA_EXTENSION, lazyCommands, lazyPanel, type Managers } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { COMMANDS } from './names';
import { createRunHandler } from './runs/run-handler';

export default {
  id: DSA_EXTENSION,
  getSopClassHandlerModule: (managers: Managers) => [createRunHandler(managers)],
  getCommandsModule: () =>
    lazyCommands(COMMANDS, async () => (await import('./commands')).commands),
  getPanelModule: () => [
    lazyPanel(
      { name: 'arrival', label: strings.arrival.title, iconName: 'tab-4d' },
      async () => (await import('./arrival/ArrivalPanel')).arrivalPanel,
    ),
  ],
};
