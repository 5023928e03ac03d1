import { once } from "node:events";
import net from "node:net";
import pg from "pg";
import { onTestFinished } from "vitest";
import { databaseUrl } from "./harness.js";

/** A TCP proxy on loopback that can cut or stall its connections. `target` is as for `net.connect`. */
export async function proxy(target) {
  const sockets = new Set();
  let isHeld = false;
  const control = {
    port: 0,
    target,
    accepted: 0,
    open: () => sockets.size / 2,
    /** While set, new connections are refused. */
    down: false,
    /** Sees each chunk from the target; returning true cuts the connection instead of passing it on. */
    cutsAt: (_chunk) => false,
    /** Sees each chunk from the target, and may give a promise that the connection then waits for. */
    holdsAt: (_chunk) => undefined,
    cut() {
      for (const socket of sockets) socket.destroy();
    },
    /** The open connections stay open, and carry nothing more. */
    stall() {
      for (const socket of sockets) socket.stalled = true;
    },
    /** The open connections are cut as soon as they are used. */
    breakOnUse() {
      for (const socket of sockets) socket.broken = true;
    },
    /** No connection, old or new, carries anything until `release`, as if the target were paused. */
    hold() {
      isHeld = true;
      for (const socket of sockets) socket.pause();
    },
    release() {
      isHeld = false;
      for (const socket of sockets) socket.resume();
    },
  };
  const server = net.createServer({ noDelay: true }, (client) => {
    if (control.down) return void client.destroy();
    control.accepted++;
    const upstream = net.connect({ ...control.target, noDelay: true });
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from);
      from.on("error", () => {});
      from.on("close", () => {
        sockets.delete(from);
        if (!from.stalled) to.destroySoon();
      });
      from.on("data", async (chunk) => {
        const held = from === upstream && control.holdsAt(chunk);
        if (held) {
          from.pause();
          await held;
          from.resume();
        }
        if (from.broken || (from === upstream && control.cutsAt(chunk))) from.destroy();
        else if (!from.stalled) to.write(chunk);
      });
      if (isHeld) from.pause();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  control.port = server.address().port;
  onTestFinished(() => {
    server.close();
    control.cut();
  });
  return control;
}

export async function proxyServer(url) {
  const control = await proxy({ host: "127.0.0.1", port: Number(new URL(url).port) });
  return Object.assign(control, { url: `http://127.0.0.1:${control.port}` });
}

export function addressOf(url) {
  const { host, port } = new pg.Client(url);
  return host.startsWith("/") ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
}

export async function proxyDatabase(url = databaseUrl) {
  const control = await proxy(addressOf(url));
  const { user, password, database } = new pg.Client(url);
  const login = [user, password].filter(Boolean).map(encodeURIComponent).join(":");
  return Object.assign(control, {
    url: `postgres://${login}@127.0.0.1:${control.port}/${database}?sslmode=disable`,
  });
}
