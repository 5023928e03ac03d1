/**
 * Runs `task` on up to `depth` items at once, and yields the results in the order of the items. It reads no
 * further ahead than that, and yields a result without waiting for more input. A failure, of a task or of the
 * source, comes after every result before it.
 */
export async function* mapInOrder<Item, Result>(
  source: Iterable<Item> | AsyncIterable<Item>,
  depth: number,
  task: (item: Item) => Promise<Result>,
): AsyncGenerator<Result, void> {
  const items = (async function* () {
    yield* source;
  })();
  const running: Promise<Result>[] = [];
  let reading: Promise<void> | undefined;
  let open = true;

  const close = (): void => {
    open = false;
  };
  const start = (result: Promise<Result>): void => {
    running.push(result);
    result.catch(close);
  };
  const read = async (): Promise<void> => {
    try {
      const next = await items.next();
      if (next.done) close();
      else if (open) start(task(next.value));
    } catch (error) {
      close();
      start(Promise.reject(error));
    }
    reading = undefined;
    if (open && running.length < depth) reading = read();
  };

  try {
    while (open || running.length > 0) {
      if (open && running.length < depth) reading ??= read();
      if (running.length === 0) {
        await reading;
      } else {
        yield await (running[0] as Promise<Result>);
        running.shift();
      }
    }
  } finally {
    close();
    // A source that is waiting for input can only be closed after that, which may be never.
    const closed = items.return().catch(close);
    if (!reading) await closed;
  }
}
