import { ARRIVAL_PANEL, RUN_HANDLER } from '@vessel3d/extension-dsa/names';
import {
  MAIN_PANEL,
  MEASURING_PANEL,
  REPORT_HANDLER,
  STROKE_PANEL,
  STUDY_PANEL,
} from '@vessel3d/extension-reconstruction/names';
import { HANGING_PROTOCOL, STACK_HANDLER } from '@vessel3d/host/ohif';
import { strings } from '@vessel3d/host/strings';
import { createLifecycle } from './lifecycle';

const ID = '@vessel3d/mode-vessel-reconstruction';
const ROUTE = 'vessel-reconstruction';
const SOP_CLASS_HANDLERS = [RUN_HANDLER, STACK_HANDLER];
const SEG = '@ohif/extension-cornerstone-dicom-seg';
const SEG_HANDLER = `${SEG}.sopClassHandlerModule.dicom-seg`;

function layoutTemplate(): object {
  return {
    id: '@ohif/extension-default.layoutTemplateModule.viewerLayout',
    props: {
      leftPanels: [
        '@ohif/extension-default.panelModule.seriesList',
        '@ohif/extension-cornerstone.panelModule.panelMeasurement',
        '@ohif/extension-cornerstone.panelModule.panelSegmentation',
      ],
      leftPanelResizable: true,
      rightPanels: [MAIN_PANEL, ARRIVAL_PANEL, MEASURING_PANEL, STUDY_PANEL, STROKE_PANEL],
      rightPanelResizable: true,
      rightPanelInitialExpandedWidth: 310,
      viewports: [
        {
          namespace: '@ohif/extension-cornerstone.viewportModule.cornerstone',
          displaySetsToDisplay: SOP_CLASS_HANDLERS,
        },
        { namespace: `${SEG}.viewportModule.dicom-seg`, displaySetsToDisplay: [SEG_HANDLER] },
      ],
    },
  };
}

function isValidMode({ modalities }: { modalities: string }): {
  valid: boolean;
  description: string;
} {
  return {
    valid: modalities.split(/[\\/,]/).includes('XA'),
    description: strings.needsAngiography,
  };
}

function modeFactory(): object {
  const { init, ...hooks } = createLifecycle(ROUTE);
  return {
    id: ID,
    routeName: ROUTE,
    displayName: strings.product,
    isValidMode,
    validationTags: { study: [], series: [] },
    // Stock extensions only: OHIF would try to import ours by name.
    extensions: {
      '@ohif/extension-default': '^3.0.0',
      '@ohif/extension-cornerstone': '^3.0.0',
      [SEG]: '^3.0.0',
    },
    routes: [{ path: ROUTE, layoutTemplate, init }],
    hangingProtocol: HANGING_PROTOCOL,
    sopClassHandlers: [...SOP_CLASS_HANDLERS, REPORT_HANDLER, SEG_HANDLER],
    ...hooks,
  };
}

export default { id: ID, modeFactory };
