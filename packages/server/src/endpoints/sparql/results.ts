import { toCell } from "@idem/prefixes/cells";

/** An RDF term, as the JSON results format has it. */
export interface Term {
  readonly type: "uri" | "literal";
  readonly value: string;
  readonly datatype?: string;
  readonly "xml:lang"?: string;
}

export type Solution = ReadonlyMap<string, Term>;

export interface Results {
  readonly variables: string[];
  readonly solutions: Solution[];
  /** Set for an ASK query. */
  readonly boolean?: boolean;
}

function toJson({ variables, solutions, boolean }: Results): string {
  if (boolean !== undefined) return JSON.stringify({ head: {}, boolean });
  const bindings = solutions.map((solution) => Object.fromEntries(solution));
  return JSON.stringify({ head: { vars: variables }, results: { bindings } });
}

function toXml({ variables, solutions, boolean }: Results): string {
  // XML 1.0 cannot express other control characters at all.
  const text = (raw: string): string =>
    raw.replace(/[<>&"\p{Cc}]/gu, (mark) =>
      /[<>&"\t\n\r]/.test(mark) ? `&#${mark.charCodeAt(0)};` : "\uFFFD",
    );
  const binding = ([name, { type, value, ...rest }]: [string, Term]): string => {
    const attributes = Object.entries(rest).map(([key, content]) => ` ${key}="${text(content)}"`);
    return `<binding name="${text(name)}"><${type}${attributes.join("")}>${text(value)}</${type}></binding>`;
  };
  const head = variables.map((name) => `<variable name="${text(name)}"/>`).join("");
  const rows = solutions.map((solution) => `<result>${[...solution].map(binding).join("")}</result>\n`);
  const body =
    boolean === undefined ? `<results>\n${rows.join("")}</results>` : `<boolean>${boolean}</boolean>`;
  return `<?xml version="1.0"?>\n<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head>${head}</head>${body}</sparql>\n`;
}

function toCsv({ variables, solutions, boolean }: Results): string {
  if (boolean !== undefined) return `boolean\r\n${boolean}\r\n`;
  const rows = solutions.map((solution) =>
    variables.map((name) => toCell(solution.get(name)?.value ?? "", ",")),
  );
  return [variables, ...rows].map((row) => `${row.join()}\r\n`).join("");
}

/** The writers of SPARQL 1.1's result formats, by media type. */
export const resultWriters: Record<string, (results: Results) => string> = {
  "application/sparql-results+json": toJson,
  "application/sparql-results+xml": toXml,
  "text/csv": toCsv,
  "application/json": toJson,
  "application/xml": toXml,
  "text/xml": toXml,
};
