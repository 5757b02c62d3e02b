import type { Host } from '@vessel3d/host/ohif';
import { createOverlayTool } from '@vessel3d/host/planes';
import { regionGesture } from '../arrival/region-gesture';
import { TOOLS } from '../names';
import { drawPlane } from '../overlay/draw-plane';
import { createGestureTool } from './gesture-tool';
import { centerlineGesture, editGesture, freehandGesture, radiusGesture } from './line-gestures';
import { markGesture } from './mark-gesture';

export function registerTools({ cornerstoneTools: tools }: Host): void {
  const classes = [
    createOverlayTool(tools, TOOLS.overlay, drawPlane),
    createGestureTool(tools, TOOLS.centerline, centerlineGesture),
    createGestureTool(tools, TOOLS.freehand, freehandGesture),
    createGestureTool(tools, TOOLS.edit, editGesture),
    createGestureTool(tools, TOOLS.radius, radiusGesture),
    createGestureTool(tools, TOOLS.region, regionGesture),
    createGestureTool(tools, TOOLS.nidus, markGesture('nidus')),
    createGestureTool(tools, TOOLS.focus, markGesture('focus')),
    createGestureTool(tools, TOOLS.territory, markGesture('territory')),
  ];
  classes.forEach((tool) => tools.addTool(tool));
}
