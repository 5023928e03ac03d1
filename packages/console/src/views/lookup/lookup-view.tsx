import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Fields, Form, Options } from "../../parts/form.js";
import { useTitle } from "../../parts/layout.js";
import { Loaded } from "../../parts/loaded.js";
import { goTo, linkTo } from "../../state/route.js";
import { useLoad } from "../../state/use-load.js";
import { findAll, NO_CONTEXT } from "./find-all.js";
import { Findings } from "./findings.js";
import { Overview } from "./overview.js";

const examples = ["GO:0032571", "http://www.wikidata.org/entity/Q42", '{"name": "Ada", "born": 1815}', "1"];

/** The one box. */
export function LookupView({ query }: { query: URLSearchParams }): VNode {
  const text = query.get("q") ?? "";
  const context = query.get("context") ?? "";
  useTitle("Look up");
  return (
    <>
      <div class={text ? "hero" : "hero tall"}>
        <h1>Look up a value or an ID</h1>
        <Form class="box" onSend={(field) => goTo(linkFor(field, text))}>
          <Box text={text} />
          <button type="submit" class="primary">
            Look up
          </button>
          <ContextChoice chosen={context} />
        </Form>
        {!text && (
          <p class="examples">
            Try
            {examples.map((q) => (
              <a key={q} href={linkTo([], { q })}>
                {q}
              </a>
            ))}
          </p>
        )}
      </div>
      {text ? <Results text={text} context={context} query={query} /> : <Overview />}
    </>
  );
}

function linkFor(field: Fields, shown: string): string {
  const [typed, context] = [field("q"), field("context")];
  // The box cannot hold a line break, so a value that was not edited is taken from the link.
  if (typed === shown.replace(/[\r\n]/g, "")) return linkTo([], { q: shown, context });
  return linkTo([], { q: context === NO_CONTEXT ? typed : typed.trim(), context });
}

/** It follows the link, and leaves alone what is being typed. */
function Box({ text }: { text: string }): VNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (input.current) input.current.value = text;
  }, [text]);
  useLayoutEffect(() => input.current?.focus(), []);
  const label = "URI, CURIE, JSON or ID";
  return <input ref={input} name="q" aria-label={label} placeholder={label} />;
}

function ContextChoice({ chosen }: { chosen: string }): VNode {
  const { value: contexts = [] } = useLoad((idem, signal) => idem.admin.listContexts({ signal }));
  const names = [chosen, ...contexts.map(({ name }) => name)].filter(Boolean);
  const choices = {
    "": "your contexts, then merged",
    ...Object.fromEntries(names.map((name) => [name, name])),
    [NO_CONTEXT]: "nowhere: take the text as it is",
  };
  return (
    <label class="choice">
      Prefixes from
      <select name="context" value={chosen} onChange={(event) => event.currentTarget.form?.requestSubmit()}>
        <Options of={choices} />
      </select>
    </label>
  );
}

function Results({ text, context, query }: { text: string; context: string; query: URLSearchParams }): VNode {
  const load = useLoad((idem, signal) => findAll(idem, text, context, signal), query);
  return (
    <Loaded load={load}>
      {(found) => <Findings found={found} context={context} onRegistered={load.reload} />}
    </Loaded>
  );
}
