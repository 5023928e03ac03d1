import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Badge, Card, Facts, Table } from "../../parts/layout.js";
import { IdLink, Value } from "../../parts/value.js";
import { linkTo } from "../../state/route.js";
import type { Holding } from "./find-all.js";
import type { Known } from "./spell.js";

const SHOWN_AT_FIRST = 5;

export function CurieFacts({ curie, record, context, verdict }: Known): VNode {
  const isValid = verdict === "valid";
  const pattern = record.pattern && (
    <>
      <Value text={record.pattern} />{" "}
      <Badge tone={isValid ? "good" : "bad"}>{isValid ? "Matches" : "Does not match"}</Badge>
    </>
  );
  return (
    <Facts
      facts={{
        CURIE: <Value text={curie} />,
        Namespace: <Value text={record.namespace} />,
        "From the context": context && (
          <a href={linkTo(["prefixes", context], { q: record.prefix })}>{context}</a>
        ),
        "Pattern of local IDs": pattern,
      }}
    />
  );
}

/** A register knows nothing of synonyms, so each spelling can have an ID of its own. Those that do come first. */
export function OtherSpellings({
  others,
  ids,
}: {
  others: string[];
  ids: Map<string, Holding<bigint>[]>;
}): VNode {
  const [showsAll, setShowsAll] = useState(false);
  const rows = others
    .map((text) => ({ text, held: ids.get(text)?.filter(({ answer }) => answer) ?? [] }))
    .sort((a, b) => b.held.length - a.held.length);
  const shown = showsAll ? rows : rows.slice(0, SHOWN_AT_FIRST);
  const more = shown.length < rows.length && (
    <button type="button" class="small" onClick={() => setShowsAll(true)}>
      Show all {rows.length}
    </button>
  );
  return (
    <Card title="Other spellings" aside={more}>
      <Table columns={{ Spelling: "", "Its own ID": "fit number" }}>
        {shown.map(({ text, held }) => (
          <tr key={text}>
            <td>
              <Value text={text} />
            </td>
            <td class="fit number">
              {held.length === 0 && <span class="muted">None</span>}
              {held.map(({ register, answer }) => (
                <div key={register.table}>
                  <IdLink id={answer as bigint} register={register} />{" "}
                  <span class="muted">in {register.name}</span>
                </div>
              ))}
            </td>
          </tr>
        ))}
      </Table>
    </Card>
  );
}
