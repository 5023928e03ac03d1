import { isBuiltIn, mayBeStored } from "@idem/prefixes";
import type { Storage } from "@idem/service";
import type { Sight } from "../../endpoints/http/route.js";
import type { Caller } from "./caller.js";
import { findUnmet, through } from "./needs.js";
import type { Visit } from "./visit.js";

export function sightOf(visit: Visit, storage: Storage): Sight {
  const { caller } = visit;
  return {
    seesServer: caller.seesServer,
    requireContexts: (names) => visit.require(through(names)),
    async narrowContexts(names) {
      const unmet = await Promise.all(names.map((name) => findUnmet(caller, through([name]), storage)));
      const seen = names.filter((_, i) => !unmet[i]);
      if (seen.length === 0) await visit.require(through(names));
      return seen;
    },
    narrowMetrics: (text) => narrowMetrics(text, caller),
  };
}

/** Keeps the samples whose labels the caller may see. Those of the whole server have none to go by. */
function narrowMetrics(text: string, caller: Caller): string {
  const sees = (label: string | undefined, name = ""): boolean => {
    if (label === "caller") return caller.seesServer || name === caller.name;
    if (label === "register") return caller.may("read", "register", name);
    return (isBuiltIn(name) && !mayBeStored(name)) || caller.may("read", "context", name);
  };
  const lines = text.split("\n").filter((line) => {
    if (!/^(# \w+ )?idem_(register|context|caller)_/.test(line)) return caller.seesServer;
    const labels = [...line.matchAll(/[{,](caller|register|context)="([^"]*)"/g)];
    return labels.every(([, label, name]) => sees(label, name));
  });
  return `${lines.join("\n").trimEnd()}\n`;
}
