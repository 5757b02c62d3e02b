import { followMainPath } from '../browser/testing/main-path';
import { phantom, serveStudies } from '../browser/testing/studies';
import { strictSite } from './testing/strict-site';

describe.each([
  ['OHIF 3.11', { ohifVersion: '3.11.1' }],
  ['OHIF 3.12', { ohifVersion: '3.12.10' }],
  ['OHIF 3.13 under a sub-path, a token and a content security policy', { front: strictSite }],
] as const)('%s', (_, site) => {
  const viewerFor = serveStudies({ Drawn: [] }, 'archive', phantom.runs, site);
  test('passes the main test', () => followMainPath(viewerFor), 900_000);
});
