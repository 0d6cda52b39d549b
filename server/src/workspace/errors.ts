/** The target or the edition of a file cannot be told. The message names the cause and where it stands. */
export class ConfigurationError extends Error {
  /** @param file The file to mend, if the cause is in one. */
  constructor(message: string, readonly file?: string) {
    super(message);
  }
}

/** A file or folder that cannot be read. */
export class UnreadableError extends Error {
  /** @param reason Completes "cannot read it: ...". */
  constructor(readonly path: string, readonly reason: string) {
    super(`cannot read ${path}: ${reason}`);
  }
}

export class BinaryFileError extends UnreadableError {
  constructor(path: string) {
    super(path, 'it is not a text file');
  }
}

/** The result of `read`, or the error if a file that it needs is unreadable. */
export function attempt<T>(read: () => T): T | UnreadableError {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableError) return error;
    throw error;
  }
}
