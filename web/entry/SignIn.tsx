import type { ReactNode } from 'react';
import type { User } from '../../server/access/schemas.ts';
import { SignInMethods } from '../accounts/SignInMethods.tsx';
import { api } from '../api/client.ts';
import { useGet } from '../api/queries.ts';
import { signedIn } from '../api/session.ts';
import { Form, TextField } from '../ui/Form.tsx';
import { Gate } from '../ui/Gate.tsx';
import { Notice } from '../ui/states.tsx';

export function SignIn(): ReactNode {
  const setup = useGet<{ needed: boolean }>('/setup');
  return (
    <Gate title="Welcome to Tripline">
      {setup.data?.needed && (
        <Notice tone="accent">
          Nobody has an account yet. Open the set-up link that Tripline printed when it started.
        </Notice>
      )}
      <SignInMethods>
        <Form
          submit="Sign in"
          onSubmit={async (values) => signedIn(await api.post<User>('/session', values))}
        >
          <TextField
            label="Email"
            name="email"
            inputMode="email"
            autoComplete="username"
            required
            autoFocus
          />
          <TextField
            label="Password"
            name="password"
            type="password"
            autoComplete="current-password"
            required
          />
        </Form>
      </SignInMethods>
    </Gate>
  );
}
