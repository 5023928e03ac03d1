import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Empty, Heading } from "./parts/layout.js";
import { linkTo, type Route, useRoute } from "./state/route.js";
import { SessionContext, useNewSession } from "./state/session.js";
import { LookupView } from "./views/lookup/lookup-view.js";
import { PrefixesView } from "./views/prefixes/prefixes-view.js";
import { RegisterView } from "./views/registers/register-view.js";
import { RegistersView } from "./views/registers/registers-view.js";
import { StatusView } from "./views/status/status-view.js";

const sections = { "": "Look up", registers: "Registers", prefixes: "Prefixes", status: "Status" };

export function App(): VNode {
  const route = useRoute();
  const session = useNewSession();
  const main = useRef<HTMLElement>(null);
  const section = route.path[0] ?? "";

  // A link that was followed may be gone with its view, and the keyboard's place with it.
  useEffect(() => {
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [route]);

  return (
    <SessionContext.Provider value={session}>
      <header class="top">
        <a class="brand" href="#/">
          <img src="console/icon.svg" alt="" width={26} height={26} />
          Idem
        </a>
        <nav aria-label="Views">
          {Object.entries(sections).map(([name, title]) => (
            <a key={name} href={linkTo([name])} aria-current={name === section ? "page" : undefined}>
              {title}
            </a>
          ))}
        </nav>
        {session.token && (
          <button type="button" class="small" onClick={() => session.setToken("")}>
            Forget token
          </button>
        )}
      </header>
      <main ref={main} tabIndex={-1}>
        <View {...route} />
      </main>
    </SessionContext.Provider>
  );
}

function View({ path, query }: Route): VNode {
  const [section, first, second] = path;
  if (section === undefined) return <LookupView query={query} />;
  if (section === "registers" && first === undefined) return <RegistersView />;
  if (section === "registers" && first && second)
    return <RegisterView key={path.join("/")} kind={first} name={second} query={query} />;
  if (section === "prefixes") return <PrefixesView named={first} query={query} />;
  if (section === "status") return <StatusView />;
  return (
    <>
      <Heading title="No such page" />
      <Empty>
        The console has no page at this address. <a href="#/">Look a value up</a> instead.
      </Empty>
    </>
  );
}
