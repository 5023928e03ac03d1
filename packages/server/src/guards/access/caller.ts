import { type Right, rights } from "@idem/service";

/** A right on the registers and contexts whose names fit a pattern, in which `*` stands for any text. */
export interface Grant {
  readonly right: Right;
  readonly registers: readonly string[];
  readonly contexts: readonly string[];
}

/** As a name, it stands for all registers or contexts, since only the pattern `*` fits it. */
export const ALL = "*";

/** Who makes a call, and what it may do. */
export class Caller {
  readonly name: string;
  readonly grants: readonly Grant[];
  /** Set if it has one right on everything, so that a call can be refused before its request is read. */
  readonly onlyRight: Right | undefined;

  readonly #patterns: { rank: number; register: RegExp; context: RegExp }[];

  constructor(name: string, grants: readonly Grant[] | Right) {
    this.name = name;
    this.onlyRight = typeof grants === "string" ? grants : undefined;
    this.grants =
      typeof grants === "string" ? [{ right: grants, registers: [ALL], contexts: [ALL] }] : grants;
    this.#patterns = this.grants.map(({ right, registers, contexts }) => ({
      rank: rights.indexOf(right),
      register: compile(registers),
      context: compile(contexts),
    }));
  }

  may(right: Right, on: "register" | "context", name: string): boolean {
    const rank = rights.indexOf(right);
    return this.#patterns.some((grant) => grant.rank >= rank && grant[on].test(name));
  }

  /** Whether it may see the figures of the whole server, which tell of every register. */
  get seesServer(): boolean {
    return this.may("read", "register", ALL);
  }
}

/** Stands in for whoever has not shown a valid secret. */
export const anonymous = new Caller("(anonymous)", []);

function compile(patterns: readonly string[]): RegExp {
  const sources = patterns.map((pattern) => pattern.replaceAll(".", "\\.").replace(/\*+/g, ".*"));
  return sources.length > 0 ? new RegExp(`^(?:${sources.join("|")})$`, "s") : /(?!)/;
}
