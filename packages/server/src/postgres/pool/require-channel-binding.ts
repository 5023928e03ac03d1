import type pg from "pg";
import { HandshakeFailure } from "../errors/classify.js";

/**
 * Connects a client, and fails unless the server proves itself by SCRAM that is bound to the TLS connection.
 * On its own, `pg` binds where that is offered, and otherwise logs in however the server asks.
 */
export async function connectWithChannelBinding(client: pg.Client): Promise<void> {
  const { connection } = client;
  const refusal = new HandshakeFailure(
    new Error("channel_binding=require, but the server did not authenticate by SCRAM-SHA-256-PLUS over TLS"),
  );
  let proved = false;
  // These listeners run before those of `pg`, so the socket is closed before a password can be written to it.
  const refuse = (): void => void connection.stream.destroy(refusal);
  connection.on("authenticationCleartextPassword", refuse);
  connection.on("authenticationMD5Password", refuse);
  connection.on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) => {
    if (!mechanisms.includes("SCRAM-SHA-256-PLUS")) refuse();
  });
  // `pg` checks the proof in this message, and fails to connect if it is wrong.
  connection.on("authenticationSASLFinal", () => {
    proved = true;
  });
  await client.connect();
  if (!proved) throw refusal;
}
