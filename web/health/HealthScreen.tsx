import './health.css';
import type { ReactNode } from 'react';
import type { Health } from '../../server/health/schemas.ts';
import { useGet } from '../api/queries.ts';
import { useViewer } from '../api/session.ts';
import { formatBytes, formatCount, formatDuration, MINUTE, plural } from '../ui/format.ts';
import { Page } from '../ui/Page.tsx';
import { Section } from '../ui/Section.tsx';
import { Loaded, Notice } from '../ui/states.tsx';
import { Drops } from './Drops.tsx';
import { SetAside } from './SetAside.tsx';

export default function HealthScreen(): ReactNode {
  const { isAdmin } = useViewer().user;
  const health = useGet<Health>('/health', {}, { enabled: isAdmin, everyMs: 3000 });
  return (
    <Page title="Health" actions={health.data && <small>Tripline {health.data.version}</small>}>
      {isAdmin && (
        <Loaded query={health}>
          {(data) => <Server health={data} unreachable={health.error?.message} />}
        </Loaded>
      )}
      <Drops />
    </Page>
  );
}

function problemsOf({ queue, disk }: Health): string[] {
  const problems = [
    queue.problem && `The queue does not answer: ${queue.problem}`,
    queue.workers === 0 && 'No worker is running, so nothing is stored. Start one with “tripline worker”.',
    queue.lagMs > MINUTE && `Events wait ${formatDuration(queue.lagMs)} before they are stored.`,
    queue.bytes > queue.limitBytes / 2 &&
      'The queue is more than half full. Logs are refused before errors are.',
    queue.setAside.length > 0 && `${plural(queue.setAside.length, 'job')} could not be stored. See below.`,
    disk.freeBytes !== null &&
      disk.freeBytes < disk.minFreeBytes &&
      'The disk is full, so records are refused.',
  ];
  return problems.filter((problem) => typeof problem === 'string');
}

function Tile({ name, value, note }: { name: string; value: string; note: string }): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <strong>{value}</strong> <small>{note}</small>
      </dd>
    </div>
  );
}

function Server({ health, unreachable }: { health: Health; unreachable?: string }): ReactNode {
  const { queue, disk, retention } = health;
  const problems = unreachable ? [`${unreachable} These figures are old.`] : problemsOf(health);
  const known = (figure: string): string => (queue.problem ? '–' : figure);
  const kept = (ms: number): string => `kept ${formatDuration(ms)} by default`;
  return (
    <>
      <div className="stack">
        {problems.length === 0 && <Notice tone="success">Tripline is accepting and storing events.</Notice>}
        {problems.map((problem) => (
          <Notice key={problem} tone="danger">
            {problem}
          </Notice>
        ))}
      </div>
      <Section title="Queue" flush>
        <dl className="tiles">
          <Tile name="Waiting" value={known(formatCount(queue.jobs))} note="batches of records" />
          <Tile name="Lag" value={known(formatDuration(queue.lagMs))} note="age of the oldest batch" />
          <Tile
            name="Size"
            value={known(formatBytes(queue.bytes))}
            note={`of ${formatBytes(queue.limitBytes)} at most`}
          />
          <Tile
            name="Workers"
            value={formatCount(queue.workers)}
            note={queue.backend === 'redis' ? 'on Redis' : 'on PostgreSQL'}
          />
        </dl>
      </Section>
      {queue.setAside.length > 0 && <SetAside jobs={queue.setAside} />}
      <Section title="Disk" flush>
        <dl className="tiles">
          <Tile name="Errors" value={formatBytes(disk.errorBytes)} note={kept(retention.errorsMs)} />
          <Tile name="Logs" value={formatBytes(disk.logBytes)} note={kept(retention.logsMs)} />
          <Tile
            name="Whole database"
            value={formatBytes(disk.databaseBytes)}
            note={disk.maxBytes ? `events may take ${formatBytes(disk.maxBytes)}` : 'no limit is set'}
          />
          {disk.freeBytes === null ? (
            <Tile name="Free" value="–" note="the database is external" />
          ) : (
            <Tile
              name="Free"
              value={formatBytes(disk.freeBytes)}
              note={`ingest stops below ${formatBytes(disk.minFreeBytes)}`}
            />
          )}
        </dl>
      </Section>
    </>
  );
}
