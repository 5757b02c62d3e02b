import { HELPER_TASKS } from '@vessel3d/core/pipeline';
import { expose } from 'comlink';
import { liveAs } from './life';

expose({ ...HELPER_TASKS, lifeName: (): Promise<string> => new Promise(liveAs) });
