import type { Types as CoreTypes } from '@cornerstonejs/core';
import type { Types } from '@cornerstonejs/tools';
import { isocentreMmPerPixel, type Pixel } from '@vessel3d/core/geometry';
import { MARK_TOOLS, type ViewAnnotation } from '@vessel3d/core/trace';
import { round } from '@vessel3d/core/math';
import { onAbort, PLANES, TOOL_GROUPS, type Host } from '@vessel3d/host/ohif';
import {
  activeTool,
  onJump,
  onViewport,
  planeIn,
  redrawOverlays,
  viewportOf,
} from '@vessel3d/host/planes';
import {
  annotationOf,
  currentCase,
  perCase,
  withAnnotation,
  type OpenCase,
} from '@vessel3d/host/session';
import { geometryOf } from '../runs/run-geometry';

type Annotation = Types.Annotation & { annotationUID: string };
type Mark = NonNullable<ViewAnnotation['marks']>[number];
type Measure = (annotation: Annotation, engine: unknown, on: CoreTypes.IEnabledElement) => unknown;

/** The members of Cornerstone's tools that are replaced. */
interface StockTool {
  filterInteractableAnnotationsForElement(element: HTMLDivElement, all: Annotation[]): Annotation[];
  onSetToolActive(): void;
  onSetToolPassive(): void;
  _calculateCachedStats: Measure;
  _throttledCalculateCachedStats: Measure;
}

/** Each annotation's plane, by its UID. */
const planesOf = perCase(() => new Map<string, number>());

/**
 * OHIF ties an annotation to one image, and scales it by the detector or by nothing, depending on its version.
 * Here it holds for every frame and look of its run, and is scaled at the isocentre.
 */
export function adaptStockTools({ cornerstone, cornerstoneTools: tools }: Host): void {
  const group = tools.ToolGroupManager.getToolGroup(TOOL_GROUPS.planes);
  for (const name of MARK_TOOLS) {
    const tool = group?.getToolInstance(name) as StockTool;
    tool.onSetToolActive = () => activeTool.setState({ name });
    tool.onSetToolPassive = () =>
      activeTool.getState().name === name && activeTool.setState({ name: null });
    tool.filterInteractableAnnotationsForElement = (element, all) => {
      const [open, viewportId] = [
        currentCase(),
        cornerstone.getEnabledElement(element)?.viewportId,
      ];
      const plane = open && viewportId ? planeIn(open, viewportId) : null;
      return all.filter(({ annotationUID }) => open && planesOf(open).get(annotationUID) === plane);
    };
    if (name !== 'Length') continue;
    tool._calculateCachedStats = tool._throttledCalculateCachedStats = (
      annotation,
      _,
      { viewport },
    ) => {
      const open = currentCase();
      const plane = open && planeIn(open, viewport.id);
      if (!open || plane === null) return;
      const { known } = geometryOf(open.work, open.runs[plane].description);
      const [mmPerPixel, [down, across] = [1, 1]] = [
        isocentreMmPerPixel(known),
        known.pixelSpacingMm?.value,
      ];
      const isScaled = mmPerPixel !== null && !open.work.acquisitions[0].assumedLateralFaces;
      const [from, to] = pixelsOf(annotation, viewport as CoreTypes.IStackViewport);
      const aspect = Math.sqrt(across / down);
      const px = Math.hypot((to.x - from.x) * aspect, (to.y - from.y) / aspect);
      const stats = isScaled ? { length: px * mmPerPixel, unit: 'mm' } : { length: px, unit: 'px' };
      const all = annotation.data.cachedStats ?? {};
      for (const target of Object.keys(all)) Reflect.deleteProperty(all, target);
      Object.assign(all, { [viewport.getViewReferenceId()]: stats });
      annotation.invalidated = false;
      tools.annotation.state.triggerAnnotationModified(annotation, viewport.element);
    };
  }
}

function pixelsOf({ data }: Annotation, viewport: CoreTypes.IStackViewport): Pixel[] {
  const { imageData } = viewport.getImageData();
  return (data.handles?.points ?? []).map((point) => {
    const [x, y] = imageData.worldToIndex?.(point) ?? [];
    return { x, y };
  });
}

/** Keeps them in the case, and brings them back with it. Cornerstone does their undoing. */
export function keepStockMarks(open: OpenCase): void {
  const { cornerstone, cornerstoneTools: tools, dataSource } = open.host;
  const [planes, { state }, { Events }] = [planesOf(open), tools.annotation, tools.Enums];
  const storedImageOf = (plane: number): string =>
    dataSource.getImageIdsForDisplaySet(open.runs[plane].displaySet)[0];
  const annotationsIn = (plane: number): Annotation[] =>
    [...planes].flatMap(([uid, own]) =>
      own === plane ? ((state.getAnnotation(uid) as Annotation | undefined) ?? []) : [],
    );

  function keep(plane: number | undefined): void {
    const viewport = plane === undefined ? null : viewportOf(open, plane);
    if (!viewport || plane === undefined || !restored.has(plane)) return;
    const marks = annotationsIn(plane).map((one): Mark => {
      const { label, text } = one.data as Partial<Record<string, string>>;
      return {
        tool: one.metadata?.toolName as Mark['tool'],
        points: pixelsOf(one, viewport).map(rounded),
        text: label || text,
      };
    });
    const runId = open.runIds[plane];
    if (JSON.stringify(marks) !== JSON.stringify(annotationOf(open.work, runId).marks ?? []))
      open.amend((work) => withAnnotation(work, runId, { marks }));
  }
  type Told = CustomEvent<{ annotation: Annotation; viewportId?: string }>;
  function onAdded({ detail: { annotation, viewportId = '' } }: Told): void {
    const plane = planes.get(annotation.annotationUID) ?? planeIn(open, viewportId);
    if (plane === null || !annotation.metadata) return;
    planes.set(annotation.annotationUID, plane);
    // A computed image goes with its look.
    annotation.metadata.referencedImageId = storedImageOf(plane);
  }
  const onChanged = ({ detail }: Told): void => keep(planes.get(detail.annotation.annotationUID));
  const listeners = [
    [Events.ANNOTATION_ADDED, onAdded],
    ...[Events.ANNOTATION_COMPLETED, Events.ANNOTATION_MODIFIED, Events.ANNOTATION_REMOVED].map(
      (type) => [type, onChanged] as const,
    ),
  ] as const;
  for (const [type, listener] of listeners)
    cornerstone.eventTarget.addEventListener(type, listener);
  onAbort(open.signal, () => {
    for (const [type, listener] of listeners)
      cornerstone.eventTarget.removeEventListener(type, listener);
    for (const uid of planes.keys()) state.removeAnnotation(uid);
  });

  // OHIF would hang the run anew to jump to one.
  onJump(open, (uid) => {
    if (planes.has(uid)) tools.annotation.selection.setAnnotationSelected(uid, true);
    redrawOverlays(open, PLANES);
    return planes.has(uid);
  });

  const restored = new Set<number>();
  open.runIds.forEach((runId, plane) =>
    onViewport(open, plane, (viewport, signal) => {
      function restore(): void {
        const imageData = viewport.getImageData()?.imageData;
        if (restored.has(plane) || !imageData) return;
        const { viewPlaneNormal, viewUp } = viewport.getCamera();
        for (const { tool, points, text } of annotationOf(open.work, runId).marks ?? []) {
          const annotationUID = cornerstone.utilities.uuidv4();
          planes.set(annotationUID, plane);
          const metadata = {
            toolName: tool,
            viewPlaneNormal,
            viewUp,
            FrameOfReferenceUID: viewport.getFrameOfReferenceUID(),
            referencedImageId: storedImageOf(plane),
          };
          const world = points.map(({ x, y }) => [...(imageData.indexToWorld?.([x, y, 0]) ?? [])]);
          const handles = {
            points: world,
            activeHandleIndex: null,
            arrowFirst: true,
            textBox: { hasMoved: false, worldPosition: [0, 0, 0], worldBoundingBox: {} },
          };
          const data = { handles, label: text, text, cachedStats: {} };
          state.addAnnotation(
            { annotationUID, invalidated: true, metadata, data } as unknown as Annotation,
            viewport.element,
          );
        }
        restored.add(plane);
        redrawOverlays(open, PLANES);
      }
      viewport.element.addEventListener(cornerstone.Enums.Events.IMAGE_RENDERED, restore, {
        signal,
      });
      restore();
    }),
  );
  open.watch(open.store, ({ work }, before) => {
    if (work.acquisitions === before.work.acquisitions) return;
    for (const one of open.runIds.flatMap((_, plane) => annotationsIn(plane)))
      one.invalidated = true;
  });
}

/** So that the way into Cornerstone's world and back is no edit. */
const rounded = ({ x, y }: Pixel): Pixel => ({ x: round(x, 2), y: round(y, 2) });
