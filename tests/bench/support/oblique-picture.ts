import { encode } from 'fast-png';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase } from '@vessel3d/core/case';
import { caveatsOfReport } from '@vessel3d/core/findings';
import { meshOf } from '@vessel3d/core/projector';
import { treePainter } from '../../../packages/core/src/projector/tree-pictures';

const OBLIQUES_DEG = [315, 45];
const SIDE_PX = 520;

/** Writes oblique.png beside a case.json: the tree from two directions that no run was taken from. */
export function drawOblique(folder: string): void {
  const { result } = parseCase(readFileSync(join(folder, 'case.json'), 'utf8'), folder);
  if (!result?.model) throw new Error(`${folder} holds no tree`);
  const paint = treePainter(
    result.model,
    meshOf(result.model),
    caveatsOfReport(result.report).marks,
    SIDE_PX,
  );
  const { rows, columns, rgb } = paint(OBLIQUES_DEG);
  const png = encode({ width: columns, height: rows, data: rgb, channels: 3 });
  writeFileSync(join(folder, 'oblique.png'), png);
}
