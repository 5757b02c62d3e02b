import { lazyCommands, lazyPanel, RECONSTRUCTION_EXTENSION } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { COMMANDS } from './names';

export default {
  id: RECONSTRUCTION_EXTENSION,
  getCommandsModule: () =>
    lazyCommands(COMMANDS, async () => (await import('./commands')).commands),
  getPanelModule: () => [
    lazyPanel(
      { name: 'reconstruction', label: strings.product, iconName: 'tab-segmentation' },
      async () => (await import('./MainPanel')).mainPanel,
    ),
  ],
};
