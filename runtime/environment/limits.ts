export const MAX_FILE_BYTES = 16 * 1024 * 1024;
export const MAX_NESTING = 100;
export const MAX_VALUE_LENGTH = 1024 * 1024;
