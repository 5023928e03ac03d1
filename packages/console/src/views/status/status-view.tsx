import type { RegisterInfo, Stats } from "@idem/client";
import type { VNode } from "preact";
import { Failure } from "../../parts/failure.js";
import { formatBytes, formatCount, formatShare, formatShort } from "../../parts/format.js";
import { Badge, Card, Empty, Facts, Heading, Table } from "../../parts/layout.js";
import { Loading } from "../../parts/loaded.js";
import { RegisterName } from "../../parts/value.js";
import { Chart } from "./chart.js";
import { EVERY_MS, isDatabaseUp, useSamples } from "./use-samples.js";

export function StatusView(): VNode {
  const { samples, stats, registers, error } = useSamples();
  const hasFigures = samples.some(({ active }) => active !== undefined);
  return (
    <>
      <Heading title="Status">Read every {EVERY_MS / 1000} seconds while this page is open.</Heading>
      <Failure error={error} />
      {samples.length === 0 && <Loading />}
      {hasFigures && (
        <div class="tiles">
          <Chart
            title="Values a second"
            samples={samples}
            lines={{ registered: "Asked for", created: "Of those, new" }}
            least={10}
            format={formatShort}
          />
          <Chart
            title="Cache"
            samples={samples}
            lines={{ hitRate: "Hit rate" }}
            least={1}
            format={formatShare}
          />
          <Chart
            title="Connection pool"
            samples={samples}
            lines={{ active: "In use", waiting: "Waiting" }}
            least={stats?.pool.maxSize ?? 1}
            format={formatCount}
          />
        </div>
      )}
      {stats && <Health stats={stats} />}
      {registers && <Skips registers={registers} />}
    </>
  );
}

function Health({ stats }: { stats: Stats }): VNode {
  const { pool, cache } = stats;
  return (
    <Card title="Database and cache" aside={<DatabaseState stats={stats} />}>
      <Facts
        facts={{
          Connections: `${pool.size} of ${pool.maxSize}`,
          Queries: formatCount(pool.queries),
          Failed: formatCount(pool.errors),
          Retried: formatCount(pool.retries),
          "Cached values": `${formatCount(cache.entries)} of ${formatCount(cache.maxEntries)}`,
          "Cache memory": `${formatBytes(cache.bytes)} of ${formatBytes(cache.maxBytes)}`,
          "Hits since start": formatShare(cache.hitRate),
        }}
      />
    </Card>
  );
}

function DatabaseState({ stats }: { stats: Stats }): VNode {
  if (!isDatabaseUp(stats)) return <Badge tone="bad">The database is down</Badge>;
  if (stats.readOnly) return <Badge tone="warn">The database is read-only</Badge>;
  return <Badge tone="good">The database is up</Badge>;
}

function Skips({ registers }: { registers: RegisterInfo[] }): VNode {
  const skips = registers
    .flatMap((register) => register.skips.map((skip) => ({ ...skip, register })))
    .sort((a, b) => b.time.localeCompare(a.time));
  return (
    <Card title="Skips ahead">
      <p class="muted">
        After a restore or a failover, a register leaves out a range of IDs, so that it gives none out twice.
      </p>
      {skips.length === 0 ? (
        <Empty>No register has skipped ahead.</Empty>
      ) : (
        <Table columns={{ Register: "fit", "When and why": "", "New IDs are above": "number" }}>
          {skips.map(({ register, time, cause, toId }) => (
            <tr key={`${register.table} ${toId}`}>
              <td class="fit">
                <RegisterName register={register} />
              </td>
              <td>
                <time dateTime={time}>{new Date(time).toLocaleString()}</time>
                <div class="muted">{cause.replaceAll("`", '"')}</div>
              </td>
              <td class="number">
                <code>{toId}</code>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Card>
  );
}
