import type { ComponentChildren, VNode } from "preact";

/** The text of a form's field, by its name. A box that is not ticked has none. */
export type Fields = (name: string) => string;

interface FormProps {
  readonly class?: string;
  readonly onSend: (field: Fields) => void;
  readonly children: ComponentChildren;
}

/** A form that the page handles itself. The browser sends it nowhere. */
export function Form({ onSend, children, ...rest }: FormProps): VNode {
  return (
    <form
      {...rest}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      onSubmit={(event) => {
        event.preventDefault();
        const data = new FormData(event.currentTarget, event.submitter);
        onSend((name) => String(data.get(name) ?? ""));
      }}
    >
      {children}
    </form>
  );
}

export function Field({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the child.
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

/** The options of a `select`, from their texts by value. */
export function Options({ of }: { of: Record<string, string> }): VNode {
  return (
    <>
      {Object.entries(of).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </>
  );
}
