import { formatCase } from '@vessel3d/core/case';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatSwc } from '@vessel3d/core/vessel';
import { reconstructFiles } from './from-files';

// One case to a process, so that its time and peak memory are its own.
const [out, geometry, ...files] = process.argv.slice(2);
const lateralFaces = geometry === 'assumed' ? 'left' : undefined;
const { case: done, model } = await reconstructFiles(files, 'flow', lateralFaces);
writeFileSync(join(out, 'tree.swc'), formatSwc(model?.tree ?? { nodes: [] }));
writeFileSync(join(out, 'report.json'), JSON.stringify(done.result.report));
writeFileSync(join(out, 'case.json'), formatCase(done));
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
console.log(JSON.stringify({ cpu_s: (userCPUTime + systemCPUTime) / 1e6, gb: maxRSS / 2 ** 20 }));
