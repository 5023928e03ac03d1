import { type ErrorCode, IdemError } from "@idem/client";
import type { OutputFormat } from "@idem/prefixes/format-names";
import type { VNode } from "preact";
import { Failure } from "../../parts/failure.js";
import { Field, Form } from "../../parts/form.js";
import { plural } from "../../parts/format.js";
import { Card } from "../../parts/layout.js";
import { serverUrl, useSession } from "../../state/session.js";
import { useAction } from "../../state/use-action.js";

const formats: Record<OutputFormat, { title: string; extension: string }> = {
  extended: { title: "Extended prefix map", extension: "epm.json" },
  plain: { title: "Plain JSON", extension: "json" },
  jsonld: { title: "JSON-LD", extension: "jsonld" },
  turtle: { title: "Turtle", extension: "ttl" },
  shacl: { title: "SHACL", extension: "shacl.ttl" },
  sparql: { title: "SPARQL", extension: "rq" },
  tsv: { title: "TSV", extension: "tsv" },
  yaml: { title: "YAML", extension: "yaml" },
};
const codes: Record<number, ErrorCode> = {
  401: "unauthenticated",
  403: "permission_denied",
  503: "unavailable",
};

export function Download({ context }: { context: string }): VNode {
  const { token } = useSession();
  const action = useAction<string>();
  return (
    <Card title="Download">
      <Form
        class="row"
        onSend={(field) => action.start(() => save(context, field("format") as OutputFormat, token))}
      >
        <Field label="Format">
          <select name="format">
            {Object.entries(formats).map(([name, { title }]) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </select>
        </Field>
        <button type="submit">Download</button>
      </Form>
      <p class="done" role="status">
        {action.result}
      </p>
      <Failure error={action.error} />
    </Card>
  );
}

/** A plain link could carry the token only in its URL. Gives what there is to say of the file. */
async function save(context: string, format: OutputFormat, token: string): Promise<string> {
  const response = await fetch(`${serverUrl}/contexts/${encodeURIComponent(context)}?format=${format}`, {
    headers: token ? { authorization: `Bearer ${token}` } : {},
    cache: "no-store",
  }).catch((cause) => {
    throw new IdemError("unavailable", `no server at ${serverUrl}`, { cause });
  });
  if (!response.ok) throw new IdemError(codes[response.status] ?? "unknown", await response.text());

  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = `${context}.${formats[format].extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  const omitted = Number(response.headers.get("idem-omitted-records"));
  return omitted > 0 ? `The file lacks ${plural(omitted, "record")} that this format cannot express.` : "";
}
