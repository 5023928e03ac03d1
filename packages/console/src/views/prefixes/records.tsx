import type { PrefixRecord } from "@idem/prefixes";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { plural } from "../../parts/format.js";
import { Card, Empty, Table } from "../../parts/layout.js";
import { Loaded } from "../../parts/loaded.js";
import { Value } from "../../parts/value.js";
import { linkTo } from "../../state/route.js";
import { useLoad } from "../../state/use-load.js";
import { searchRecords } from "./search-records.js";

const PAGE_ROWS = 25;

/** A context's records, narrowed as one types. */
export function Records({ context, query }: { context: string; query: URLSearchParams }): VNode {
  const load = useLoad(async (idem, signal) => [...(await idem.prefixes(context).load({ signal }))]);
  const [text, setText] = useState(query.get("q") ?? "");
  useEffect(() => setText(query.get("q") ?? ""), [query]);
  const search = (q: string): void => {
    setText(q);
    // The link follows, but a letter is no step in the history.
    history.replaceState(null, "", linkTo(["prefixes", context], { q }));
  };
  return (
    <Card title={`The context ${context}`}>
      <input
        type="search"
        aria-label="Search prefixes and namespaces"
        placeholder="Search prefixes and namespaces"
        spellcheck={false}
        value={text}
        onInput={(event) => search(event.currentTarget.value)}
      />
      <Loaded load={load}>
        {(records) =>
          records.length === 0 ? (
            <Empty>
              This context has no prefixes yet. Add one, or search the built-in{" "}
              <a href="#/prefixes/merged">merged</a>.
            </Empty>
          ) : (
            <Matches key={text} records={searchRecords(records, text)} />
          )
        }
      </Loaded>
    </Card>
  );
}

function Matches({ records }: { records: PrefixRecord[] }): VNode {
  const [count, setCount] = useState(PAGE_ROWS);
  if (records.length === 0) return <Empty>No prefix or namespace has that text.</Empty>;
  return (
    <>
      <Table columns={{ Prefix: "third", Namespace: "" }}>
        {records.slice(0, count).map((record) => (
          <tr key={record.prefix}>
            <td>
              <strong>
                <Value text={record.prefix} />
              </strong>
              <Synonyms texts={record.prefixSynonyms} />
            </td>
            <td>
              <Value text={record.namespace} />
              <Synonyms texts={record.namespaceSynonyms} />
            </td>
          </tr>
        ))}
      </Table>
      <div class="spread pages">
        <span class="muted" role="status">
          {plural(records.length, "prefix", "prefixes")}
        </span>
        {count < records.length && (
          <button type="button" onClick={() => setCount(count * 4)}>
            Show more
          </button>
        )}
      </div>
    </>
  );
}

function Synonyms({ texts }: { texts: readonly string[] }): VNode | null {
  if (texts.length === 0) return null;
  return (
    <details>
      <summary>{plural(texts.length, "synonym")}</summary>
      {texts.map((text) => (
        <div key={text}>
          <Value text={text} />
        </div>
      ))}
    </details>
  );
}
