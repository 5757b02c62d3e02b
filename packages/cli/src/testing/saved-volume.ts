import { addScaled, type Vec3 } from '@vessel3d/core/geometry';
import { readDataset } from '@vessel3d/dicom/file';
import type { Dataset } from '@vessel3d/dicom/read';

const CONFIDENT_VALUE = 600;

const items = (dataset: Dataset, key: string) => dataset[key] as Dataset[];
const numbers = (dataset: Dataset, key: string) => String(dataset[key]).split(/[\\,]/).map(Number);

/** Where a saved volume's confident voxels lie, by its own DICOM geometry and nothing else. */
export function confidentVoxels(file: Buffer): Vec3[] {
  const dataset = readDataset(file, 'volume');
  const [rows, columns] = [Number(dataset.Rows), Number(dataset.Columns)];
  const [shared] = items(dataset, 'SharedFunctionalGroupsSequence');
  const [rowMm, columnMm] = numbers(items(shared, 'PixelMeasuresSequence')[0], 'PixelSpacing');
  const [a, b, c, d, e, f] = numbers(
    items(shared, 'PlaneOrientationSequence')[0],
    'ImageOrientationPatient',
  );
  const frames = items(dataset, 'PerFrameFunctionalGroupsSequence');
  // The pixel data is the file's last element.
  const pixels = new Uint16Array(
    new Uint8Array(file.subarray(-2 * frames.length * rows * columns)).buffer,
  );
  return frames.flatMap((frame, index) => {
    const [x, y, z] = numbers(items(frame, 'PlanePositionSequence')[0], 'ImagePositionPatient');
    const found: Vec3[] = [];
    for (let at = 0; at < rows * columns; at++) {
      if (pixels[index * rows * columns + at] < CONFIDENT_VALUE) continue;
      const inRow = addScaled([x, y, z], [a, b, c], (at % columns) * columnMm);
      found.push(addScaled(inRow, [d, e, f], Math.floor(at / columns) * rowMm));
    }
    return found;
  });
}
