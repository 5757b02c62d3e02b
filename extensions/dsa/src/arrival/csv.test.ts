import { profileCsv, regionsCsv } from './csv';

const figures = { arrivalS: 1, timeToPeakS: 2, peak: 4, widthS: null, meanTransitS: null, area: 8 };
const region = (name: string, more = {}) =>
  ({
    name,
    runId: 'a',
    curve: { timesS: [0.5], values: [-0.25] },
    figures,
    limits: { filledAtStart: false, cutShort: true },
    ...more,
  }) as never;
const rows = (csv: string) => csv.trim().split('\r\n');

test('gives figures against the reference, and leaves unknown ones empty', () => {
  const later = region('MCA', { figures: { ...figures, arrivalS: 1.5, peak: 1 } });
  const [header, , row] = rows(
    regionsCsv([region('ICA', { isReference: true }), later], () => 'A'),
  );
  const cells = Object.fromEntries(
    header.split(',').map((name, index) => [name, row.split(',')[index]]),
  );
  expect(cells).toMatchObject({
    region: 'MCA',
    density: '-0.25',
    width_s: '',
    cut_short: '1',
    reference: 'ICA',
    relative_arrival_s: '0.5',
    relative_peak: '0.25',
  });
});

test.each([
  ['=1+1', "'=1+1"],
  [' @SUM(A1)', "' @SUM(A1)"],
  ['M1, "left"', '"M1, ""left"""'],
])('keeps the name %p as text', (name, cell) => {
  expect(rows(regionsCsv([region(name)], () => 'A'))[1].startsWith(`${cell},A,`)).toBe(true);
});

test('names the unit of a vessel without a scale', () => {
  const csv = profileCsv({
    unit: 'px',
    distances: [0, 2],
    radii: [1.5, 1],
    arrivalsS: [null, 0.75],
  });
  expect(rows(csv)).toEqual(['distance_px,arrival_s,radius_px', '0,,1.5', '2,0.75,1']);
});
