import { t } from './translate';

export const tools = {
  centerline: {
    label: 'Centerline',
    hint: 'Click two points on a vessel and the line snaps along it. Start on a line to branch.',
  },
  freehand: { label: 'Freehand', hint: 'Hold the mouse button and draw along the vessel.' },
  edit: { label: 'Select', hint: 'Click a line to select it. Drag it to move it.' },
  radius: { label: 'Radius', hint: "Drag a vessel's outline to correct its radius." },
  region: {
    label: 'Region',
    hint: 'Click, or drag a circle, for its curve in the Bolus arrival panel.',
  },
  nidus: {
    label: 'Nidus',
    hint: 'In each plane, draw round the nidus on the frame that shows it best, or drag a circle from its middle. A click removes it.',
  },
  focus: {
    label: 'Focus',
    hint: 'Drag a circle in each plane to reconstruct only what lies in both. Click a circle to remove it.',
  },
  territory: {
    label: 'Territory',
    hint: "On the first run of a thrombectomy, draw round the occluded artery's territory. A click removes it.",
  },
  length: 'Length',
  angle: 'Angle',
  arrow: 'Arrow',
  windowLevel: 'Window Level',
  pan: 'Pan',
  zoom: 'Zoom',
  crosshairs: 'Crosshairs',
  rotate: '3D Rotate',
  reset: 'Reset View',
};

export const tracing = {
  title: 'Vessels',
  detect: 'Detect',
  detectHint: 'Trace every vessel in both planes. Lines that you drew or corrected are kept.',
  detecting: 'Detecting vessels…',
  nothingDetected: (plane: string): string =>
    t`No vessel was found in ${plane}. Check its mask, or draw freehand.`,
  split: 'Split',
  join: 'Join',
  delete: 'Delete',
  cancel: 'Cancel the line',
  showLines: (count: number): string => t`Show lines (${count})`,
  chooseTool:
    'Nothing need be drawn first. To trace or correct a vessel, choose a tool in the toolbar.',
  secondClick: 'Now click further along the vessel, or press Esc.',
  selectFirst: 'First click a line with the Select tool.',
  splitAtEnd: 'That is the end of the line. Select the place where it should part.',
  joinAnother: 'Click the end of another line in the same plane to join it, or press Esc.',
  snapFailed: 'No vessel joins those two points. Click closer together, or use the Freehand tool.',
};
