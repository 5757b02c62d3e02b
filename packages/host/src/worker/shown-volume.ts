import { STORED_FOR_ONE, storedValues, type Volume } from '@vessel3d/core/projector';

/** A volume as the viewer needs it. */
export interface ShownVolume extends Omit<Volume, 'values'> {
  stored: Uint16Array<ArrayBuffer>;
  /** From the front: the middle slice, which OHIF would take, is nearly empty. */
  thumbnail: ImageData;
}

export function toShownVolume(volume: Volume): ShownVolume {
  const { size, voxelMm, originMm } = volume;
  const stored = storedValues(volume);
  return { size, voxelMm, originMm, stored, thumbnail: frontalMaximum(stored, size) };
}

function frontalMaximum(stored: Uint16Array, [width, depth, height]: Volume['size']): ImageData {
  const highest = new Uint16Array(width * height);
  for (let z = 0, at = 0; z < height; z++) {
    const row = (height - 1 - z) * width;
    for (let y = 0; y < depth; y++) {
      for (let x = 0; x < width; x++, at++)
        if (stored[at] > highest[row + x]) highest[row + x] = stored[at];
    }
  }
  const image = new ImageData(width, height);
  highest.forEach((value, pixel) =>
    image.data
      .fill((255 * value) / STORED_FOR_ONE, 4 * pixel, 4 * pixel + 3)
      .fill(255, 4 * pixel + 3, 4 * pixel + 4),
  );
  return image;
}
