import { Messages } from './messages';

function listen(isTTY: boolean): { messages: Messages; written: string[] } {
  const written: string[] = [];
  const stream = { isTTY, columns: 8, write: (text: string) => written.push(text) };
  return { messages: new Messages(stream), written };
}

test('a log gets the held lines in order once the input is accepted, and later ones at once', () => {
  const { messages, written } = listen(false);
  messages.progress('Reading');
  messages.warn(['odd\nname']);
  expect(written).toEqual([]);
  messages.accept();
  messages.progress('Done');
  expect(written).toEqual(['Reading\n', 'warning: odd name\n', 'Done\n']);
});

test('a terminal sees progress at once, on a line that a failure erases', () => {
  const { messages, written } = listen(true);
  messages.progress('Reading a.dcm');
  messages.fail('a.dcm: is cut');
  expect(written).toEqual(['\r\x1b[KReading', '\r\x1b[Kvessel3d: a.dcm: is cut\n']);
});
