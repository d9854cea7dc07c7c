import './accounts.css';
import { useLocation } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import type { SignInMethods as Methods } from '../../server/access/schemas.ts';
import { apiUrl } from '../api/client.ts';
import { useGet } from '../api/queries.ts';
import { Link } from '../ui/Link.tsx';

export function useSignInMethods(): Methods | undefined {
  return useGet<Methods>('/session/methods').data;
}

/** Adds the other ways in to the password form, which it leaves out where passwords are off. */
export function SignInMethods({ children }: { children: ReactNode }): ReactNode {
  const { password = true, oidc } = useSignInMethods() ?? {};
  const next = useLocation({ select: ({ pathname, searchStr }) => pathname + searchStr });
  return (
    <>
      {password && children}
      {password && (
        <Link to="/forgot-password" className="link">
          Forgot your password?
        </Link>
      )}
      {password && oidc && <p className="either">or</p>}
      {oidc && (
        <a
          className={password ? 'button whole' : 'button whole primary'}
          href={apiUrl('/oidc/start', { next })}
        >
          Continue with {oidc}
        </a>
      )}
    </>
  );
}

export function BackToSignIn(): ReactNode {
  return (
    <Link to="/" className="link">
      Back to sign-in
    </Link>
  );
}
