import './project.css';
import type { ReactNode } from 'react';
import { useQueryString } from '../shell/address.ts';
import { Code } from '../ui/Code.tsx';
import { Section } from '../ui/Section.tsx';
import { Tabs } from '../ui/Tabs.tsx';
import { clientsFor } from './snippets.ts';

export function Connect({ dsn }: { dsn: string }): ReactNode {
  const [{ client = 'node' }, change] = useQueryString();
  const clients = clientsFor(dsn);
  return (
    <Section title="Connect an app" flush>
      <div className="connect-tabs">
        <Tabs
          label="Client"
          value={client}
          options={clients}
          onChange={(next) => change({ client: next }, { replace: true })}
        />
      </div>
      <ol className="connect-steps">
        {clients
          .find(({ value }) => value === client)
          ?.steps.map(({ say, ...snippet }) => (
            <li key={say}>
              <p>{say}</p>
              <Code {...snippet} />
            </li>
          ))}
      </ol>
    </Section>
  );
}
