import type { OpenCase } from '@vessel3d/host/session';
import { useEffect } from 'react';
import { activityOf } from '../activity';
import { readingOf, type ShownScene } from '../reading/reading-state';
import { lookFromPlane } from '../tree-view/camera';

/** Puts a scene in the 3D viewport for as long as it is given. It must be memoised. */
export function useScene(open: OpenCase, scene: ShownScene | null | undefined): void {
  const isShown = Boolean(scene);
  useEffect(() => {
    const reading = readingOf(open);
    if (!scene) return;
    reading.setState({ scene, selection: null, pointed: null });
    return () => void (reading.getState().scene === scene && reading.setState({ scene: null }));
  }, [open, scene]);
  useEffect(() => {
    if (!isShown) return;
    activityOf(open).setState(({ layout }) => ({ layout: layout === 'planes' ? 'tree' : layout }));
    lookFromPlane(open, open.runIds[0]);
  }, [open, isShown]);
}
