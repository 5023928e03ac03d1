import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { serverUrl, useSession } from "../state/session.js";
import { CopyButton } from "./copy-button.js";
import { Card } from "./layout.js";

const URI = "https://example.org/a";

/** How to send a value, for a server that has none. */
export function FirstValue(): VNode {
  const all = examples(useSession().token !== "");
  const [chosen, choose] = useState<keyof typeof all>("curl");
  return (
    <Card title="Send your first value" aside={<CopyButton text={all[chosen]} what="example" />}>
      <p>This server holds no values yet. Each of these registers a URI and prints its ID.</p>
      <div class="tabs">
        {(Object.keys(all) as (keyof typeof all)[]).map((name) => (
          <button key={name} type="button" aria-pressed={name === chosen} onClick={() => choose(name)}>
            {name}
          </button>
        ))}
      </div>
      <pre>{all[chosen]}</pre>
    </Card>
  );
}

/** They read the token from `IDEM_TOKEN`, as the command does, so that it never shows. */
function examples(needsToken: boolean): Record<"curl" | "Command" | "TypeScript" | "Python", string> {
  const withToken = (text: string): string => (needsToken ? text : "");
  return {
    curl: [
      `curl ${serverUrl}/idem.v1.UriService/RegisterUris`,
      `-H 'content-type: application/json'${withToken(' -H "authorization: Bearer $IDEM_TOKEN"')}`,
      `-d '{"uris":["${URI}"]}'`,
    ].join(" \\\n  "),
    Command: `${withToken("# with the token in IDEM_TOKEN\n")}echo ${URI} | idem ingest --url ${serverUrl}`,
    TypeScript: [
      'import { createClient } from "@idem/client";',
      "",
      `const idem = createClient({ url: "${serverUrl}"${withToken(", token: process.env.IDEM_TOKEN")} });`,
      `console.log(await idem.uris().register("${URI}"));`,
    ].join("\n"),
    Python: [
      `${withToken("import os\n")}from idem_client import Client`,
      "",
      `idem = Client("${serverUrl}"${withToken(', token=os.environ["IDEM_TOKEN"]')})`,
      `print(idem.uris().register("${URI}"))`,
    ].join("\n"),
  };
}
