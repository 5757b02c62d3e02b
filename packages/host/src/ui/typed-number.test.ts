import { parseTypedNumber } from './typed-number';

test.each([
  ['1200', 1200],
  [' 0.308 ', 0.308],
  ['0,308', 0.308],
  ['−12,5', -12.5],
  ['+.5', 0.5],
])('reads %p as %p', (typed, number) => expect(parseTypedNumber(typed)).toBe(number));

test.each(['12 mm', '1e3', '0x10', '1.200,5', '-', 'Infinity'])('refuses %p', (typed) => {
  expect(parseTypedNumber(typed)).toMatch(/Type a number/);
});

test('does not guess whether a comma groups thousands', () => {
  expect(parseTypedNumber('1,200')).toMatch(/type 1200 or 1\.200/);
});
