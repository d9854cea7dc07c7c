import Bowser from 'bowser';
import type { ReactNode } from 'react';
import type { Account as Details, Session } from '../../server/access/schemas.ts';
import { api } from '../api/client.ts';
import { useChange, useGet, useList } from '../api/queries.ts';
import { useViewer } from '../api/session.ts';
import { Badge } from '../ui/Badge.tsx';
import { Button } from '../ui/Button.tsx';
import { Form, TextField } from '../ui/Form.tsx';
import { Section } from '../ui/Section.tsx';
import { Loaded, LoadMore } from '../ui/states.tsx';
import { type Column, Table } from '../ui/Table.tsx';
import { Ago } from '../ui/Time.tsx';
import { Named } from './Named.tsx';
import { NewPasswordField } from './NewPasswordField.tsx';
import { useSignInMethods } from './SignInMethods.tsx';

export default function Account(): ReactNode {
  return (
    <>
      <Password />
      <Sessions />
    </>
  );
}

function Password(): ReactNode {
  const { email } = useViewer().user;
  const account = useGet<Details>('/account').data;
  const methods = useSignInMethods();
  if (account?.hasPassword === false || methods?.password === false)
    return (
      <Section title="Password" description={`You sign in as ${email} through your provider, without one.`} />
    );
  return (
    <Section title="Password" description={`For ${email}. Changing it signs you out everywhere else.`}>
      <Form
        submit="Change password"
        done="Changed the password"
        reset
        onSubmit={(values) => api.put('/account/password', values)}
      >
        {/* Tells a password manager whose password this is. */}
        <input hidden readOnly autoComplete="username" value={email} />
        <TextField
          label="Current password"
          name="current"
          type="password"
          autoComplete="current-password"
          required
        />
        <NewPasswordField />
      </Form>
    </Section>
  );
}

function deviceOf({ userAgent }: Session): string {
  if (!userAgent) return 'Unknown device';
  const { browser, os } = Bowser.parse(userAgent);
  return browser.name && os.name ? `${browser.name} on ${os.name}` : userAgent;
}

function Sessions(): ReactNode {
  const sessions = useList<Session>('/account/sessions');
  const end = useChange((id: number) => api.delete(`/account/sessions/${id}`), { done: 'Ended the session' });
  const endOthers = useChange(() => api.delete('/account/sessions'), { done: 'Ended all other sessions' });
  const columns: Column<Session>[] = [
    {
      title: 'Device',
      grow: true,
      cell: (session) => (
        <Named detail={session.ip}>
          {deviceOf(session)} {session.current && <Badge tone="success">This one</Badge>}
        </Named>
      ),
    },
    { title: 'Signed in', cell: ({ createdAt }) => <Ago time={createdAt} /> },
    { title: 'Last used', cell: ({ lastUsedAt }) => <Ago time={lastUsedAt} /> },
    {
      title: '',
      cell: ({ id, current }) =>
        !current && (
          <Button small onClick={() => end.mutate(id)}>
            End
          </Button>
        ),
    },
  ];
  return (
    <Section
      title="Sessions"
      description="Where you are signed in. Each ends after 30 days."
      flush
      actions={
        sessions.data?.some(({ current }) => !current) && (
          <Button busy={endOthers.isPending} onClick={() => endOthers.mutate()}>
            End all others
          </Button>
        )
      }
    >
      <Loaded query={sessions} rows={2}>
        {(rows) => <Table label="Sessions" columns={columns} rows={rows} rowKey={({ id }) => id} />}
      </Loaded>
      <LoadMore list={sessions} />
    </Section>
  );
}
