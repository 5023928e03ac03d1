import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";

interface Parent {
  readonly children?: ComponentChildren;
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Idem`;
  }, [title]);
}

/** A view's title, with a line about it. */
export function Heading({ title, children }: Parent & { title: string }): VNode {
  useTitle(title);
  return (
    <div class="heading">
      <h1>{title}</h1>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Card({
  title,
  aside,
  children,
}: Parent & { title: string; aside?: ComponentChildren }): VNode {
  return (
    <section class="card" aria-label={title}>
      <div class="card-head">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function Empty({ children }: Parent): VNode {
  return <p class="empty">{children}</p>;
}

export function Badge({ tone, children }: Parent & { tone?: "good" | "warn" | "bad" }): VNode {
  return <span class={`badge ${tone ?? ""}`}>{children}</span>;
}

/** Names with their values. One with no value is left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  return (
    <dl class="facts">
      {Object.entries(facts)
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** `columns` has the class of each column, by its title. */
export function Table({ columns, children }: Parent & { columns: Record<string, string> }): VNode {
  return (
    <table>
      <thead>
        <tr>
          {Object.entries(columns).map(([title, style]) => (
            <th key={title} scope="col" class={style}>
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
