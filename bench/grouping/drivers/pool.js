// Stands in for a dependency, whose folder carries its version.
export function query(sql, failure) {
  throw Object.assign(new Error(failure.message), { name: 'DatabaseError', code: failure.code, sql });
}

export function acquire(waited) {
  return new Promise((_, reject) => {
    setTimeout(() => reject(new Error(`Timed out after ${waited}ms waiting for a connection`)));
  });
}
