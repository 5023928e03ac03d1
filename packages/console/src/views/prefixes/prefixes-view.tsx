import type { ContextInfo } from "@idem/client";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { formatCount } from "../../parts/format.js";
import { Heading } from "../../parts/layout.js";
import { Loaded } from "../../parts/loaded.js";
import { goTo, linkTo } from "../../state/route.js";
import { useLoad } from "../../state/use-load.js";
import { AddPrefix } from "./add-prefix.js";
import { ConvertList } from "./convert-list.js";
import { Download } from "./download.js";
import { Records } from "./records.js";

export function PrefixesView({ named, query }: { named: string | undefined; query: URLSearchParams }): VNode {
  const load = useLoad((idem, signal) => idem.admin.listContexts({ signal }));
  const [additions, setAdditions] = useState(0);
  const onAdded = (to: string): void => {
    setAdditions(additions + 1);
    load.reload();
    goTo(linkTo(["prefixes", to]));
  };
  return (
    <>
      <Heading title="Prefixes">
        A context is a named set of prefixes. The built-in ones never change.
      </Heading>
      <Loaded load={load}>
        {(contexts) => {
          const context = named ?? firstOf(contexts);
          return (
            <>
              <nav class="tabs" aria-label="Contexts">
                {contexts.map((info) => (
                  <ContextLink key={info.name} {...info} isCurrent={info.name === context} />
                ))}
              </nav>
              <div class="columns">
                <Records key={`${context} ${additions}`} context={context} query={query} />
                <div>
                  <ConvertList context={context} />
                  <AddPrefix context={isBuiltIn(contexts, context) ? "default" : context} onAdded={onAdded} />
                  <Download key={context} context={context} />
                </div>
              </div>
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function ContextLink({ name, prefixes, isCurrent }: ContextInfo & { isCurrent: boolean }): VNode {
  return (
    <a href={linkTo(["prefixes", name])} aria-current={isCurrent ? "page" : undefined}>
      {name} <small>{formatCount(prefixes)}</small>
    </a>
  );
}

/** A caller may have no grant on `default`. */
function firstOf(contexts: ContextInfo[]): string {
  return (contexts.find(({ name }) => name === "default") ?? contexts[0])?.name ?? "default";
}

function isBuiltIn(contexts: ContextInfo[], context: string): boolean {
  return contexts.some(({ name, builtIn }) => name === context && builtIn);
}
