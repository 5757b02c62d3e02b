import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { subtractRun, type SubtractedRun } from '@vessel3d/core/run';
import { readRun } from '@vessel3d/dicom/file';
import { decode } from 'fast-png';

export interface LabelledRun {
  name: string;
  run: SubtractedRun;
  /** 1 in vessels, row by row. */
  labels: Uint8Array;
}

/** The sequences of DIAS (Liu et al. 2024), one at a time, with its authors' masks. */
export async function* readDias(
  data: string,
  part: 'training' | 'validation',
): AsyncGenerator<LabelledRun> {
  const folder = join(data, 'data/dias', part);
  for (const file of readdirSync(folder).sort()) {
    if (!file.endsWith('.dcm')) continue;
    const name = file.replace('.dcm', '');
    const { run } = await readRun(readFileSync(join(folder, file)), file);
    const png = decode(readFileSync(join(folder, `${name}-mask.png`)));
    const labels = new Uint8Array(png.width * png.height).map((_, at) =>
      Number(png.data[at * png.channels] > 0),
    );
    yield { name, run: subtractRun(run, {}), labels };
  }
}
