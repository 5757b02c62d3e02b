import { createPhantom } from '@vessel3d/core/phantom';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { writePhantomRuns } from '../write';

type Injection = NonNullable<Parameters<typeof createPhantom>[1]>;

/** Small carotid injections of one patient, as `<study>-<number>-plane-a.dcm` and so on. Gives the study's UID. */
export function writeStudy(
  folder: string,
  study: string,
  injections: Injection[],
  patientId = 'P1',
): string {
  mkdirSync(folder, { recursive: true });
  const about = { patientName: 'Whole^Study', patientId, description: study, uidSeed: study };
  const objects = injections.flatMap((injection, number) => {
    const { runs } = createPhantom('carotid', { size: 384, ...injection });
    return writePhantomRuns(runs, about, { number, description: `DSA ${number + 1}` }).map(
      (object) => {
        writeFileSync(path.join(folder, `${study}-${number + 1}-${object.fileName}`), object.bytes);
        return object;
      },
    );
  });
  return objects[0].studyUid;
}
