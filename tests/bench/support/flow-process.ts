import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectionMatrix } from '@vessel3d/core/geometry';
import { reconstructFlow } from '@vessel3d/core/reconstruct';
import { formatSwc } from '@vessel3d/core/tree';
import { calibratedPlanes } from './flow-planes';

/** From two files to tree.swc and report.json, as the command line writes them. */
async function reconstruct(files: string[], assumeBiplane: boolean, out: string): Promise<void> {
  const planes = await calibratedPlanes(files, assumeBiplane);
  const { tree, warnings } = await reconstructFlow(planes);
  const views = planes.map(({ view }) => ({ projection: projectionMatrix(view) }));
  writeFileSync(join(out, 'tree.swc'), formatSwc(tree));
  writeFileSync(join(out, 'report.json'), JSON.stringify({ views, warnings }));
}

// One case to a process, so that its time and peak memory are its own.
const [out, geometry, ...files] = process.argv.slice(2);
await reconstruct(files, geometry === 'assumed', out);
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
console.log(JSON.stringify({ cpu_s: (userCPUTime + systemCPUTime) / 1e6, gb: maxRSS / 2 ** 20 }));
