import { type Client, createClient } from "@idem/client";
import { type Context, createContext } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";

/** The server that the page came from, with any path that a proxy has put before it. */
export const serverUrl: string = new URL(".", location.href).href.replace(/\/$/, "");

export interface Session {
  readonly idem: Client;
  /** It is kept in memory alone, so a reload forgets it. */
  readonly token: string;
  setToken(token: string): void;
}

export const SessionContext: Context<Session | undefined> = createContext<Session | undefined>(undefined);

export function useNewSession(): Session {
  const [token, setToken] = useState("");
  return useMemo(() => {
    // A person wants to see what is true now, and to hear of trouble soon.
    const idem = createClient({ url: serverUrl, token, cache: false, retry: { retries: 1 } });
    return { idem, token, setToken };
  }, [token]);
}

export function useSession(): Session {
  return useContext(SessionContext) as Session;
}
