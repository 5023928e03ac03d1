import type { Socket } from "node:net";
import type { Request } from "../http/http-types.js";

/** Keeps the connections within a number, in such a way that callers with no right cannot take them all. */
export class ConnectionLimit {
  readonly sockets = new Set<Socket>();

  readonly #most: number;
  readonly #isAnonymous: (request: Request) => boolean;
  /** Those on which no call has shown a right yet, oldest first. */
  readonly #anonymous = new Map<string, Socket>();

  constructor(most: number, isAnonymous: (request: Request) => boolean) {
    this.#most = most;
    this.#isAnonymous = isAnonymous;
  }

  /** At the limit, the oldest anonymous connection is closed; if there is none, the new one is. */
  add(socket: Socket): void {
    const key = keyOf(socket);
    this.sockets.add(socket);
    this.#anonymous.set(key, socket);
    socket.once("close", () => this.#forget(key, socket));
    if (this.sockets.size <= this.#most) return;
    const [oldestKey, oldest] = this.#anonymous.entries().next().value as [string, Socket];
    this.#forget(oldestKey, oldest);
    oldest.destroy();
  }

  /** Is told of every request. */
  note(request: Request): void {
    if (this.#anonymous.size === 0) return;
    const key = keyOf(request.socket);
    if (this.#anonymous.has(key) && !this.#isAnonymous(request)) this.#anonymous.delete(key);
  }

  #forget(key: string, socket: Socket): void {
    this.sockets.delete(socket);
    if (this.#anonymous.get(key) === socket) this.#anonymous.delete(key);
  }
}

/** TLS and HTTP/2 each wrap the socket, so a request's is known only by its addresses. */
function keyOf({ remoteAddress, remotePort, localAddress }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localAddress}`;
}
