import type { Types } from '@cornerstonejs/core';
import { InputError } from '@vessel3d/core/basics';
import type { StoredPixels } from '@vessel3d/core/run';
import { toGrey, toStored, type Dataset, type PixelLayout } from '@vessel3d/dicom/read';
import { strings } from '../strings';

/** The values as the file holds them, which the viewer's loader may have rescaled. */
export function storedValuesOf(
  images: readonly Types.IImage[],
  dataset: Dataset,
  layout: PixelLayout,
): StoredPixels[] {
  const frames = images.map((image, frame) => unscaledValues(image, layout, frame));
  return toStored(frames, dataset, layout);
}

function unscaledValues(image: Types.IImage, run: PixelLayout, frame: number): StoredPixels {
  const samples = image.getPixelData() as StoredPixels;
  // Grey, RGB or RGBA.
  if (![1, 3, 4].includes(samples.length / (run.rows * run.columns)))
    throw new InputError(strings.runs.notGrey(run.name, frame + 1));
  const pixels = toGrey(samples, run);
  const { rescaleSlope = 1, rescaleIntercept = 0 } =
    (image.preScale?.scaled && image.preScale.scalingParameters) || {};
  // Always a copy: the array is the cache's own, and ours moves to the worker.
  return rescaleSlope === 1 && rescaleIntercept === 0
    ? pixels.slice()
    : Float32Array.from(pixels, (value) => Math.round((value - rescaleIntercept) / rescaleSlope));
}
