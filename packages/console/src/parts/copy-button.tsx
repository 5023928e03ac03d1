import type { VNode } from "preact";
import { useState } from "preact/hooks";

/** A browser has a clipboard only for pages on loopback or with TLS. Elsewhere there is no button. */
export function CopyButton({ text, what }: { text: string; what: string }): VNode | null {
  const [outcome, setOutcome] = useState("");
  if (!navigator.clipboard) return null;
  const copy = async (): Promise<void> => {
    const written = navigator.clipboard.writeText(text);
    setOutcome(await written.then(() => "Copied").catch(() => "Not copied"));
    setTimeout(() => setOutcome(""), 1500);
  };
  return (
    <button type="button" class="small" aria-live="polite" onClick={copy}>
      {outcome || `Copy ${what}`}
    </button>
  );
}
