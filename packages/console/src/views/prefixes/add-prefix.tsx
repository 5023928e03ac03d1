import type { VNode } from "preact";
import { Failure } from "../../parts/failure.js";
import { Field, type Fields, Form } from "../../parts/form.js";
import { Card } from "../../parts/layout.js";
import { useSession } from "../../state/session.js";
import { useAction } from "../../state/use-action.js";

export function AddPrefix({ context, onAdded }: { context: string; onAdded: (to: string) => void }): VNode {
  const { idem } = useSession();
  const action = useAction<string>();
  const add = async (field: Fields): Promise<string> => {
    const to = field("context").trim() || "default";
    const record = { prefix: field("prefix").trim(), namespace: field("namespace").trim() };
    const [outcome] = await idem.prefixes(to).store([record]);
    if (outcome?.status !== "stored")
      throw new Error(`Not added: in ${to}, "${outcome?.prefix}" already stands for ${outcome?.namespace}`);
    onAdded(to);
    return `Added "${record.prefix}" to ${to}.`;
  };
  return (
    <Card title="Add a prefix">
      <Form class="stack" onSend={(field) => action.start(() => add(field))}>
        <div class="row">
          <Field label="Prefix">
            <input name="prefix" class="code" required placeholder="ex" />
          </Field>
          <Field label="Context, new or yours">
            <input key={context} name="context" required defaultValue={context} />
          </Field>
        </div>
        <div class="row">
          <Field label="Namespace">
            <input
              name="namespace"
              class="code"
              required
              pattern="\s*[^\s:]+:\S*\s*"
              title="The start of a URI"
              placeholder="https://example.org/"
            />
          </Field>
          <button type="submit" class="primary">
            Add
          </button>
        </div>
      </Form>
      <p class="done" role="status">
        {action.result}
      </p>
      <Failure error={action.error} />
    </Card>
  );
}
