import { PRODUCT } from '@vessel3d/core/basics';

const ERASE_LINE = '\r\x1b[K';

type Stream = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/**
 * All that goes to standard error. Bad input must leave exactly one line there, so other lines are
 * held back until `accept`. Meanwhile a terminal shows the latest progress on a line that is erased.
 */
export class Messages {
  private held: string[] | null = [];

  constructor(private readonly stream: Stream) {}

  progress(text: string): void {
    this.say(text);
    if (this.held && this.stream.isTTY) {
      // A line that wraps cannot be erased.
      this.stream.write(ERASE_LINE + oneLine(text).slice(0, this.stream.columns - 1));
    }
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.say(`warning: ${warning}`);
  }

  /** The input has proved good. */
  accept(): void {
    const held = this.held ?? [];
    this.held = null;
    for (const text of held) this.print(text);
  }

  fail(cause: string): void {
    this.print(`${PRODUCT.name}: ${cause}`);
  }

  private say(text: string): void {
    if (this.held) this.held.push(text);
    else this.print(text);
  }

  private print(text: string): void {
    this.stream.write(`${this.stream.isTTY ? ERASE_LINE : ''}${oneLine(text)}\n`);
  }
}

/** File names and headers can hold line breaks and other control characters. */
function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').trim();
}
