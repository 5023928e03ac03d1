// The place in the console is in the URL's fragment, so the server needs one route, under any path of a proxy.

import { useEffect, useState } from "preact/hooks";

export interface Route {
  readonly path: readonly string[];
  readonly query: URLSearchParams;
}

/** Empty parameters are left out. */
export function linkTo(path: readonly string[], parameters: Record<string, string> = {}): string {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== "")));
  return `#/${path.join("/")}${query && `?${query}`}`;
}

export function useRoute(): Route {
  const [route, setRoute] = useState(readRoute);
  useEffect(() => {
    const follow = (): void => setRoute(readRoute());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  return route;
}

/** A form that is sent again as it was asks again. */
export function goTo(link: string): void {
  if (link === location.hash) dispatchEvent(new HashChangeEvent("hashchange"));
  else location.hash = link;
}

/** Names of registers and contexts need no escapes. */
function readRoute(): Route {
  const [, path = "", query = ""] = /^#?([^?]*)\??(.*)$/s.exec(location.hash) ?? [];
  return { path: path.split("/").filter(Boolean), query: new URLSearchParams(query) };
}
