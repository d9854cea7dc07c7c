/** 32 hex digits. `randomUUID` would do, but pages served over plain HTTP lack it. */
export function newId(): string {
  let id = '';
  for (const part of crypto.getRandomValues(new Uint32Array(4))) id += part.toString(16).padStart(8, '0');
  return id;
}
