import { constants } from "node:os";
import pg from "pg";
import { ConnectionFailure, HandshakeFailure, sqlState } from "../errors/classify.js";
import type { Way } from "./choose-tls.js";
import { connectWithChannelBinding } from "./require-channel-binding.js";
import type { Host, SessionKind, Target } from "./target.js";

/** The host is up, but is not what `target_session_attrs` asks for. */
export class WrongKindOfSession extends Error {}

/** The handshake failed before the server had asked for a login. */
class TlsFailure extends HandshakeFailure {}

/** One try at one address of a host. */
export interface Attempt {
  readonly host: Host;
  readonly address: string;
  readonly kind: SessionKind;
  readonly timeoutMs: number;
}

/** The longest that a timer can be set for. */
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

/** Connects in the first way that `sslmode` allows, or in the second if the server turns the first down. */
export async function connectToHost(target: Target, attempt: Attempt): Promise<pg.Client> {
  const [first = false, second] = attempt.host.ways;
  try {
    return await connectOneWay(target, attempt, first);
  } catch (error) {
    if (second === undefined || !mayWorkTheOtherWay(error)) throw error;
    return connectOneWay(target, attempt, second).catch((later: unknown) => {
      // The server's own words say more than a failed handshake does.
      throw sqlState(error) && later instanceof TlsFailure ? error : later;
    });
  }
}

/** 28000 is a refusal by `pg_hba.conf`, which may have another rule for the other way. Some proxies hang up on TLS. */
function mayWorkTheOtherWay(error: unknown): boolean {
  const isReset = (error as NodeJS.ErrnoException).code === "ECONNRESET";
  return sqlState(error) === "28000" || error instanceof TlsFailure || isReset;
}

async function connectOneWay(target: Target, attempt: Attempt, way: Way): Promise<pg.Client> {
  const client = new pg.Client({
    ...target.config,
    host: attempt.host.name,
    port: attempt.host.port,
    // A copy, because `pg` hides the key in the object that it is given.
    ssl: way && { ...way },
    sslnegotiation: way ? target.config.sslnegotiation : "postgres",
    enableChannelBinding: way !== false && target.channelBinding !== "disable",
  });
  // Set apart from the name, by which the password is looked up in ~/.pgpass.
  client.host = attempt.address;
  // An error also fails the call that is under way, but an event that nobody hears would end the process.
  client.on("error", () => {});
  const classify = watchHandshake(client);
  const giveUp = (): void =>
    void client.connection.stream.destroy(new ConnectionFailure(new Error("timed out while connecting")));
  const timer = setTimeout(giveUp, Math.min(attempt.timeoutMs, MAX_TIMEOUT_MS));
  try {
    await (target.channelBinding === "require" ? connectWithChannelBinding(client) : client.connect());
    await checkKind(client, attempt.kind);
    return client;
  } catch (error) {
    void client.end();
    client.connection.stream.destroy();
    throw classify(error);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Gives a function that tells a failed handshake from a lost connection. The errors of `pg` have no codes, but it
 * reports one of the handshake as an "error" event, and a connection that just ends as an "end".
 */
function watchHandshake({ connection }: pg.Client): (error: unknown) => unknown {
  let reported: NodeJS.ErrnoException | undefined;
  let Failure: typeof HandshakeFailure = TlsFailure;
  connection.once("error", (error) => {
    reported = error;
  });
  connection.once("authenticationSASL", () => {
    Failure = HandshakeFailure;
  });
  return (error) => {
    if (!reported || error !== reported || error instanceof ConnectionFailure) return error;
    return isOfTheNetwork(reported) ? error : new Failure(error);
  };
}

/** The system's own errors, except EPROTO, under which Node reports what OpenSSL refuses during a write. */
function isOfTheNetwork({ code = "", syscall }: NodeJS.ErrnoException): boolean {
  return code !== "EPROTO" && (syscall !== undefined || code in constants.errno);
}

async function checkKind(client: pg.Client, kind: SessionKind): Promise<void> {
  if (kind === "any") return;
  const { rows } = await client.query(`select pg_catalog.pg_is_in_recovery() as standby,
    pg_catalog.current_setting('transaction_read_only') = 'on' as "readOnly"`);
  const { standby, readOnly }: { standby: boolean; readOnly: boolean } = rows[0];
  const fits = {
    "read-write": !readOnly,
    "read-only": readOnly,
    primary: !standby,
    standby,
    "prefer-standby": standby,
  };
  if (!fits[kind]) throw new WrongKindOfSession(`the server does not match target_session_attrs=${kind}`);
}
