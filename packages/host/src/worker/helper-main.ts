import { servingOf } from '@vessel3d/core/basics';
import { HELPER_TASKS } from '@vessel3d/core/pipeline';
import { expose } from 'comlink';
import { liveAs } from './life';

expose({ ...servingOf(HELPER_TASKS), lifeName: (): Promise<string> => new Promise(liveAs) });
