import type { ReactNode } from 'react';
import type { TestResult } from '../../server/alerts/schemas.ts';
import { Notice } from '../ui/states.tsx';

const WORDS = {
  sent: ['success', 'Sent. The answer was: '],
  failed: ['danger', 'Not delivered: '],
  kept: ['warning', ''],
} as const;

export function TestAnswer({ result }: { result: TestResult | undefined }): ReactNode {
  if (!result) return null;
  const [tone, lead] = WORDS[result.state];
  return (
    <>
      <Notice tone={tone}>{lead + result.answer}</Notice>
      {result.templateProblem && <Notice tone="warning">{result.templateProblem}</Notice>}
    </>
  );
}
