import { followMainPath } from './testing/main-path';
import { serveStudies } from './testing/studies';

const viewerFor = serveStudies({ Drawn: [] });

test(
  'draws, corrects, reconstructs, saves, and finds the work again',
  () => followMainPath(viewerFor),
  600_000,
);
