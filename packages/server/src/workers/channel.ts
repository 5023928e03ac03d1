import type { EventEmitter } from "node:events";

interface Port extends Pick<EventEmitter, "on"> {
  send?(message: object, onSent: (error: Error | null) => void): unknown;
}

type Message = { id: number; name: string; args: unknown[] } | { id: number; answer: unknown };

/** Asks the process at the other end of a port. A question that fails there, or cannot be sent, has no answer. */
export type Ask = (name: string, args: unknown[]) => Promise<unknown>;

export function openChannel(port: Port, answer: Ask): Ask {
  const waiting = new Map<number, (answer: unknown) => void>();
  const settle = (id: number, value: unknown): void => {
    waiting.get(id)?.(value);
    waiting.delete(id);
  };
  port.on("message", async (message: Message) => {
    if (!("name" in message)) return settle(message.id, message.answer);
    port.send?.(
      { id: message.id, answer: await answer(message.name, message.args).catch(() => undefined) },
      () => undefined,
    );
  });
  let asked = 0;
  return (name, args) =>
    new Promise((resolve) => {
      const id = ++asked;
      waiting.set(id, resolve);
      port.send?.({ id, name, args }, (error) => error && settle(id, undefined));
    });
}
