import type { Conversion } from "@idem/prefixes";
import type { VNode } from "preact";
import { CopyButton } from "../../parts/copy-button.js";
import { Failure } from "../../parts/failure.js";
import { Field, type Fields, Form } from "../../parts/form.js";
import { formatCount, plural } from "../../parts/format.js";
import { Card } from "../../parts/layout.js";
import { useSession } from "../../state/session.js";
import { useAction } from "../../state/use-action.js";

interface Converted {
  /** A line for each that was given, so that it can be pasted back beside its column. */
  readonly text: string;
  readonly summary: string;
}

export function ConvertList({ context }: { context: string }): VNode {
  const { idem } = useSession();
  const action = useAction<Converted>();
  const convert = async (field: Fields): Promise<Converted> => {
    const lines = field("lines").trimEnd().split(/\r?\n/);
    const inputs = lines.map((line) => line.trim());
    const outputs = await idem.prefixes(context).convert(field("to") as Conversion, inputs);
    const [given, done] = [inputs.filter(Boolean).length, outputs.filter(Boolean).length];
    const rest = done < given ? " The others have no match, and are unchanged." : "";
    return {
      text: lines.map((line, i) => outputs[i] ?? line).join("\n"),
      summary: `Converted ${formatCount(done)} of ${plural(given, "line")} with ${context}.${rest}`,
    };
  };
  const { result } = action;
  return (
    <Card title="Convert a list" aside={result && <CopyButton text={result.text} what="result" />}>
      <Form class="stack" onSend={(field) => action.start(() => convert(field))}>
        <Field label="URIs or CURIEs, one on each line">
          <textarea name="lines" rows={4} wrap="off" required />
        </Field>
        <div class="row">
          <button type="submit" name="to" value="compressOrStandardize">
            To CURIEs
          </button>
          <button type="submit" name="to" value="expandOrStandardize">
            To URIs
          </button>
        </div>
        {result && (
          <Field label="Result">
            <textarea rows={4} wrap="off" readOnly value={result.text} />
          </Field>
        )}
      </Form>
      <p class="done" role="status">
        {result?.summary}
      </p>
      <Failure error={action.error} />
    </Card>
  );
}
