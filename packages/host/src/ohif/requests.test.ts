import { searchAll } from './requests';

const matches = Array.from({ length: 7 }, (_, index) => ({ uid: { Value: [`1.${index}`] } }));

test.each([
  ['cuts its lists', ({ offset = 0 }) => Promise.resolve(matches.slice(offset, offset + 3)), 7],
  ['ignores the offset', () => Promise.resolve(matches), 7],
  ['answers with no content', () => Promise.resolve(null), 0],
  ['does not know the study', () => Promise.reject({ status: 404 }), 0],
])('a search of an archive that %s ends with every match', async (_, search, count) => {
  expect((await searchAll(search, 'uid')).size).toBe(count);
});
