import { InputError } from '../basics';
import { createCase } from './create-case';
import { parseAnnotation, parseCase } from './parse-saved';
import { describedRun } from './testing/descriptions';

const saved = createCase('1.2', [describedRun('a'), describedRun('b')], true);
const point = { x: 1, y: 2, radiusPx: 3, arrivalS: null };
saved.annotation.views[0].lines.push({ id: 'l', origin: 'traced', points: [point, point] });
const { annotation } = saved;

test('a case and an annotation survive a byte order mark, CRLF and padding', () => {
  const typed = (value: unknown) =>
    `\uFEFF${JSON.stringify(value, null, 2).replaceAll('\n', '\r\n')} \0`;
  expect(parseCase(typed(saved), 'case')).toEqual(saved);
  expect(parseAnnotation(typed(annotation), 'a.json')).toEqual(annotation);
});

test.each([
  { ...saved, version: 3 },
  { ...saved, annotation: { ...annotation, version: 3 } },
])('a newer format is refused as such', (newer) => {
  expect(() => parseCase(JSON.stringify(newer), 'Series 9')).toThrow(
    /^Series 9: has format version 3.*update/,
  );
});

test.each([
  ['', /^a\.json: is empty$/],
  ['{\n"version": x\n}', /^a\.json: is not valid JSON \(.*\)$/],
  ['null', /^a\.json: is not an annotation/],
  [
    JSON.stringify(annotation).replace('"radiusPx":3', '"radiusPx":-3'),
    /^a\.json: .*views\[0\]\.lines\[0\]\.points\[0\]\.radiusPx/,
  ],
])('a faulty annotation gets one line (%#)', (text, message) => {
  expect(() => parseAnnotation(text, 'a.json')).toThrow(message);
  expect(() => parseAnnotation(text, 'a.json')).toThrow(InputError);
});
