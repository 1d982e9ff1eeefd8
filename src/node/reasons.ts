const REASONS: Record<string, string> = {
  ENOENT: 'Its folder does not exist.',
  ENOTDIR: 'A part of its path is not a folder.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied. If another program has the file open, close it there.',
  EBUSY: 'Another program has the file open. Close it there.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  EFBIG: 'It would be larger than this system allows.',
  ELOOP: 'It is a link that leads back to itself.',
  ENAMETOOLONG: 'Its name is too long.',
};

/** Why a file operation failed, as a sentence. */
export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
