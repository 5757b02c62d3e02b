import { TOOLS, type DsaCommand } from '@vessel3d/extension-dsa/names';
import { TOOL_GROUPS, type Host, type Hotkey } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';

const BINDINGS = 'ohif.hotkeyBindings';

/** OHIF's keys that mean something here; the rest serve other tools, or fail in a 3D viewport. */
const KEPT_COMMANDS = /Viewport(?!DisplaySet)|^(next|previous)Image$|^(un|re)do$/;

function toolKey(key: string, tool: Exclude<keyof typeof TOOLS, 'overlay'>): Hotkey {
  const commandOptions = { toolName: TOOLS[tool], toolGroupIds: [TOOL_GROUPS.planes] };
  return {
    commandName: 'setToolActiveToolbar',
    commandOptions,
    label: strings.tools[tool].label,
    keys: [key],
  };
}

function commandKey(
  key: string,
  commandName: DsaCommand,
  label: string,
  commandOptions?: object,
): Hotkey {
  return { commandName, commandOptions, label, keys: [key] };
}

export function addHotkeys({ services: { customizationService } }: Host): void {
  const { tracing, viewing } = strings;
  const ours = [
    toolKey('t', 'centerline'),
    toolKey('f', 'freehand'),
    toolKey('e', 'edit'),
    toolKey('w', 'radius'),
    toolKey('o', 'region'),
    commandKey('d', 'detectVessels', tracing.detect),
    commandKey('s', 'splitVessel', tracing.split),
    commandKey('j', 'joinVessels', tracing.join),
    commandKey('del', 'deleteVessel', tracing.delete),
    // OHIF tells hotkeys apart by command and options.
    commandKey('backspace', 'deleteVessel', tracing.delete, { key: 'backspace' }),
    commandKey('esc', 'cancelVesselGesture', tracing.cancel),
    commandKey('c', 'toggleBiplanePlayback', viewing.playOrPause),
    commandKey('home', 'showFirstFrames', viewing.firstFrames),
    commandKey('end', 'showLastFrames', viewing.lastFrames),
    ...Object.entries(viewing.looks).map(([view, label], index) =>
      commandKey(String(index + 1), 'setDsaView', label, { view }),
    ),
  ];
  const stock = (customizationService.getCustomization(BINDINGS) as Hotkey[]).filter(
    ({ commandName }) => KEPT_COMMANDS.test(commandName),
  );
  customizationService.setCustomizations({ [BINDINGS]: { $set: [...stock, ...ours] } });
}
