import { type ErrorCode, RefolioError } from '../../contract/errors.js';

/** A refusal that arises in HTTP, not in a conversion. */
export class HttpError extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** Any other `RefolioError` is about the document, which is 422. */
const STATUSES: Partial<Record<ErrorCode, number>> = {
  INVALID_OPTION: 400,
  EMPTY_INPUT: 400,
  LIMIT_EXCEEDED: 413,
  UNKNOWN_FORMAT: 415,
  UNSUPPORTED_FORMAT: 415,
  MISSING_DEPENDENCY: 501,
  TIMEOUT: 503,
  WORKER_FAILED: 503,
};

const HEADERS: Record<number, Record<string, string>> = {
  401: { 'www-authenticate': 'Bearer' },
  503: { 'retry-after': '1' },
};

export function failureResponse(error: unknown): Response {
  const { status, code, message } = toHttpError(error);
  return Response.json({ code, message }, { status, headers: HEADERS[status] });
}

function toHttpError(error: unknown): HttpError {
  if (error instanceof HttpError) return error;
  // What the operator's own code threw may tell more than a client should know.
  if (!(error instanceof RefolioError) || error.code === 'UNEXPECTED')
    return new HttpError(500, 'UNEXPECTED', 'The server failed.');
  return new HttpError(STATUSES[error.code] ?? 422, error.code, error.message);
}
