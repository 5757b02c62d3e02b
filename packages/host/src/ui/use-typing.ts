import { useCallback, useEffect, useRef, useState, type InputHTMLAttributes } from 'react';

interface Typing {
  /** Why what was typed was not taken. */
  fault: string | null;
  input: InputHTMLAttributes<HTMLInputElement | HTMLTextAreaElement>;
}

/**
 * For a field that takes effect on Enter or on being left. What is typed goes to the `take` that the
 * field had then, whatever it has come to show since. `take` refuses a text by giving the reason.
 */
export function useTyping(shown: string, take: (typed: string) => string | null): Typing {
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);
  const pending = useRef<(() => string | null) | null>(null);

  const commit = useCallback(() => {
    const takeTyped = pending.current;
    if (!takeTyped) return;
    pending.current = null;
    const refusal = takeTyped();
    setFault(refusal);
    if (refusal === null) setTyped(null);
  }, []);

  useEffect(() => {
    // Tabs and viewports act on the press, before the field loses the focus, and may close its case.
    function onPress({ target }: PointerEvent): void {
      if (target !== document.activeElement) commit();
    }
    window.addEventListener('pointerdown', onPress, true);
    return () => {
      window.removeEventListener('pointerdown', onPress, true);
      commit();
    };
  }, [commit]);

  return {
    fault,
    input: {
      autoComplete: 'off',
      'aria-invalid': fault !== null,
      value: typed ?? shown,
      onChange({ target: { value } }) {
        setTyped(value);
        pending.current = () => take(value);
      },
      onBlur: commit,
      onKeyDown: ({ key }) => key === 'Enter' && commit(),
    },
  };
}
