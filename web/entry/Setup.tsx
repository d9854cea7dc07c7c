import { Navigate } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import type { User } from '../../server/access/schemas.ts';
import { NewPasswordField } from '../accounts/NewPasswordField.tsx';
import { api } from '../api/client.ts';
import { useGet } from '../api/queries.ts';
import { signedIn } from '../api/session.ts';
import { useGo, useQueryString } from '../shell/address.ts';
import { Form, TextField } from '../ui/Form.tsx';
import { Gate } from '../ui/Gate.tsx';

export default function Setup(): ReactNode {
  const [{ token }] = useQueryString();
  const go = useGo();
  const setup = useGet<{ needed: boolean }>('/setup');
  if (!token || setup.data?.needed === false) return <Navigate to="/" replace />;
  return (
    <Gate
      title="Set up Tripline"
      lead="Create the first account. It is an administrator, and gets the alerts."
    >
      <Form
        submit="Create account"
        onDone={() => go('/', {}, { replace: true })}
        onSubmit={async (values) => signedIn(await api.post<User>('/setup', { ...values, token }))}
      >
        <TextField label="Email" name="email" inputMode="email" autoComplete="username" required autoFocus />
        <NewPasswordField label="Password" />
      </Form>
    </Gate>
  );
}
