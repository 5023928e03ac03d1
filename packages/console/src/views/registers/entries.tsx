import type { Client, Entry, RegisterInfo } from "@idem/client";
import type { VNode } from "preact";
import { Field, Form } from "../../parts/form.js";
import { parseId } from "../../parts/format.js";
import { Card, Empty, Table } from "../../parts/layout.js";
import { Loaded } from "../../parts/loaded.js";
import { registerLink, Value } from "../../parts/value.js";
import { open } from "../../state/registers.js";
import { goTo, linkTo } from "../../state/route.js";
import { useLoad } from "../../state/use-load.js";

const PAGE_ROWS = 50;

/** The first ID, and for JSON what a document must contain. Each may be empty. */
type Search = Record<"from" | "contains", string>;

interface Page {
  readonly entries: Entry<string>[];
  readonly nextId?: bigint;
}

/** A register's values in order of ID, a page at a time. */
export function Entries({ register, query }: { register: RegisterInfo; query: URLSearchParams }): VNode {
  const isJson = register.kind === "json";
  const search = { from: query.get("from") ?? "", contains: (isJson && query.get("contains")) || "" };
  const load = useLoad((idem, signal) => readPage(idem, register, search, signal), query);
  const linkFrom = (from: string): string => registerLink(register, { ...search, from });

  return (
    <Card title="Values">
      <Form
        key={String(query)}
        class="row"
        onSend={(field) =>
          goTo(registerLink(register, { from: field("from").trim(), contains: field("contains").trim() }))
        }
      >
        <Field label="From ID">
          <input name="from" inputMode="numeric" placeholder="1" defaultValue={search.from} />
        </Field>
        {isJson && (
          <Field label="That contain">
            <input
              name="contains"
              class="code"
              placeholder='{"type": "person"}'
              defaultValue={search.contains}
            />
          </Field>
        )}
        <button type="submit">Show</button>
      </Form>
      <Loaded load={load}>
        {({ entries, nextId }) => (
          <>
            {entries.length > 0 ? <EntryTable entries={entries} /> : <NoEntries {...search} />}
            <nav class="pages" aria-label="Pages">
              {search.from && (
                <a class="button" href={linkFrom("")}>
                  First page
                </a>
              )}
              {nextId && (
                <a class="button" href={linkFrom(String(nextId))}>
                  Next page
                </a>
              )}
            </nav>
          </>
        )}
      </Loaded>
    </Card>
  );
}

function EntryTable({ entries }: Pick<Page, "entries">): VNode {
  return (
    <Table columns={{ ID: "fit number", Value: "" }}>
      {entries.map(({ id, value }) => (
        <tr key={String(id)}>
          <td class="fit number">
            <a class="id" href={linkTo([], { q: String(id) })}>
              {String(id)}
            </a>
          </td>
          <td>
            <Value text={value} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

function NoEntries({ from, contains }: Search): VNode {
  if (contains) return <Empty>No value{from && " from this ID on"} contains that.</Empty>;
  if (from) return <Empty>There is no value from this ID on.</Empty>;
  return (
    <Empty>
      This register is empty. <a href="#/">Look a value up</a> to register it.
    </Empty>
  );
}

async function readPage(
  idem: Client,
  register: RegisterInfo,
  { from, contains }: Search,
  signal: AbortSignal,
): Promise<Page> {
  const firstId = /^0*$/.test(from) ? 1n : parseId(from);
  if (!firstId) throw new Error("An ID is a whole number from 1 to 9223372036854775807.");
  const options = { afterId: firstId - 1n, signal };
  const all = contains
    ? idem.jsonText(register.name).query(contains, options)
    : open(idem, register).export({ ...options, limit: PAGE_ROWS + 1 });
  const entries: Entry<string>[] = [];
  for await (const entry of all) {
    entries.push(entry);
    // A search has no limit of its own. An export is read to its end, since a broken one costs a connection.
    if (contains && entries.length > PAGE_ROWS) break;
  }
  return { entries: entries.slice(0, PAGE_ROWS), nextId: entries[PAGE_ROWS]?.id };
}
