import { TOOLS } from '@vessel3d/extension-dsa/names';
import { TREE_OVERLAY } from '@vessel3d/extension-reconstruction/names';
import { TOOL_GROUPS, type Host, type ToolsByMode } from '@vessel3d/host/ohif';

const CROSSHAIR_COLOURS: Record<string, string> = {
  'vessel3d-axial': 'rgb(200, 0, 0)',
  'vessel3d-coronal': 'rgb(0, 200, 0)',
  'vessel3d-sagittal': 'rgb(200, 200, 0)',
};

export function createToolGroups(host: Host): void {
  const {
    services: { toolGroupService },
    cornerstoneTools,
  } = host;
  const askText = (callback: unknown, data?: unknown): unknown =>
    host.runCommand('arrowTextCallback', { callback, data });
  const configuration = {
    getTextCallback: (callback: unknown) => askText(callback),
    changeTextCallback: (data: unknown, _: unknown, callback: unknown) => askText(callback, data),
  };
  const arrow = { toolName: 'ArrowAnnotate', configuration };
  const { Primary, Auxiliary, Secondary, Wheel } = cornerstoneTools.Enums.MouseBindings;
  const bound = (left: string, wheel?: string): ToolsByMode['active'] => [
    { toolName: left, bindings: [{ mouseButton: Primary }] },
    { toolName: 'Pan', bindings: [{ mouseButton: Auxiliary }] },
    {
      toolName: 'Zoom',
      bindings: [
        { mouseButton: Secondary },
        { numTouchPoints: 2 },
        ...(wheel ? [] : [{ mouseButton: Wheel }]),
      ],
    },
    ...(wheel
      ? [{ toolName: wheel, bindings: [{ mouseButton: Wheel }, { numTouchPoints: 3 }] }]
      : []),
  ];
  toolGroupService.createToolGroupAndAddTools(TOOL_GROUPS.planes, {
    active: bound('WindowLevel', 'StackScroll'),
    passive: [
      TOOLS.centerline,
      TOOLS.freehand,
      TOOLS.edit,
      TOOLS.radius,
      TOOLS.region,
      TOOLS.nidus,
      TOOLS.focus,
      TOOLS.territory,
      'Length',
      'Angle',
    ]
      .map((toolName) => ({ toolName }))
      .concat(arrow),
    enabled: [{ toolName: TOOLS.overlay }, { toolName: TREE_OVERLAY }],
  });
  toolGroupService.createToolGroupAndAddTools(TOOL_GROUPS.mpr, {
    active: bound('WindowLevel', 'StackScroll'),
    enabled: [{ toolName: TREE_OVERLAY }],
    disabled: [
      {
        toolName: 'Crosshairs',
        configuration: {
          disableOnPassive: true,
          getReferenceLineColor: (viewportId: string) => CROSSHAIR_COLOURS[viewportId],
        },
      },
    ],
  });
  toolGroupService.createToolGroupAndAddTools(TOOL_GROUPS.volume, {
    active: bound('TrackballRotate'),
    enabled: [{ toolName: TREE_OVERLAY }],
  });
}
