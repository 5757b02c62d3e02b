import { strings } from '@vessel3d/host/strings';
import { useOpenCase, useStore } from '@vessel3d/host/ui';

/** Writes a size in mm, or without that unit where the geometry was assumed. */
export function useSize(): (mm: number) => string {
  const isUnscaled = useStore(
    useOpenCase().store,
    ({ result }) => result?.report.calibration.unscaled,
  );
  return isUnscaled ? strings.reading.unscaledSize : strings.reading.millimetres;
}
