import type { Picture } from '@vessel3d/core/projector';

export function imageDataOf({ rows, columns, rgb }: Picture): ImageData {
  const image = new ImageData(columns, rows);
  image.data.fill(255);
  for (let at = 0; at < rgb.length; at++) image.data[at + Math.floor(at / 3)] = rgb[at];
  return image;
}
