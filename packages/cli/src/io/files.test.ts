import { Sandbox } from '../testing/command';
import { readText } from './files';

const box = new Sandbox();

describe.each(['Müller.dcm', 'sténose gauche 5°.dcm', 'a.dcm'])('a file that names %s', (file) => {
  const text = JSON.stringify({ views: [{ file, primaryAngleDeg: 0 }] }, null, 2);
  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16, big endian', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('is read from %s', (_, bytes) => {
    box.write('text', bytes);
    expect(readText(box.path('text'))).toBe(text);
  });
});
