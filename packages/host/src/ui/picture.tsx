import type { Picture } from '@vessel3d/core/projector';
import { imageDataOf } from '../images/image-data';
import { useEffect, useRef, type ReactElement } from 'react';

/** As wide as its place allows. */
export function PictureView({
  picture,
  label,
}: {
  picture?: Picture;
  label: string;
}): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (picture) canvas.current?.getContext('2d')?.putImageData(imageDataOf(picture), 0, 0);
  }, [picture]);
  return (
    <canvas
      ref={canvas}
      className="v3d-picture"
      role="img"
      aria-label={label}
      width={picture?.columns ?? 1}
      height={picture?.rows ?? 1}
    />
  );
}
