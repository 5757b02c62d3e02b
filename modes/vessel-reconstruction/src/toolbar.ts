import { TOOLS } from '@vessel3d/extension-dsa/names';
import { TOOL_GROUPS, type Host, type ToolbarButton } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';

const text = strings.tools;

function toolButton(id: string, icon: string, label: string, tooltip?: string): ToolbarButton {
  const commands = {
    commandName: 'setToolActiveToolbar',
    commandOptions: { toolGroupIds: Object.values(TOOL_GROUPS) },
  };
  return {
    id,
    uiType: 'ohif.toolButton',
    props: { icon, label, tooltip, commands, evaluate: 'evaluate.cornerstoneTool' },
  };
}

function vesselButton(tool: Exclude<keyof typeof TOOLS, 'overlay'>, icon: string): ToolbarButton {
  return toolButton(TOOLS[tool], icon, text[tool].label, text[tool].hint);
}

const BUTTONS: ToolbarButton[] = [
  toolButton('Length', 'tool-length', text.length),
  toolButton('Angle', 'tool-angle', text.angle),
  toolButton('ArrowAnnotate', 'tool-annotate', text.arrow),
  vesselButton('centerline', 'icon-tool-livewire'),
  vesselButton('freehand', 'icon-tool-freehand-roi'),
  vesselButton('edit', 'tool-probe'),
  vesselButton('radius', 'tool-bidirectional'),
  vesselButton('region', 'tool-circle'),
  vesselButton('nidus', 'icon-tool-spline-roi'),
  vesselButton('focus', 'tool-magnify'),
  toolButton('WindowLevel', 'tool-window-level', text.windowLevel),
  toolButton('Pan', 'tool-move', text.pan),
  toolButton('Zoom', 'tool-zoom', text.zoom),
  toolButton('Crosshairs', 'tool-crosshair', text.crosshairs),
  toolButton('TrackballRotate', 'tool-3d-rotate', text.rotate),
  {
    id: 'Reset',
    uiType: 'ohif.toolButton',
    props: {
      icon: 'tool-reset',
      label: text.reset,
      commands: 'resetViewport',
      evaluate: 'evaluate.action',
    },
  },
];

export function fillToolbar({ services: { toolbarService } }: Host): void {
  toolbarService.register(BUTTONS);
  toolbarService.updateSection(
    'primary',
    BUTTONS.map(({ id }) => id),
  );
}
