package halley.server;

import io.javalin.http.HttpStatus;

/**
 * A request that is not served. The message may quote the request, so it goes to the client alone.
 */
final class Refusal extends RuntimeException {
  private final HttpStatus status;

  Refusal(HttpStatus status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static Refusal malformed(String message) {
    return new Refusal(HttpStatus.BAD_REQUEST, message);
  }

  static Refusal tooLarge(String message) {
    return new Refusal(HttpStatus.CONTENT_TOO_LARGE, message);
  }

  static Refusal busy(String message) {
    return new Refusal(HttpStatus.TOO_MANY_REQUESTS, message + "; try again shortly");
  }

  static Refusal notFound(String message) {
    return new Refusal(HttpStatus.NOT_FOUND, message);
  }

  HttpStatus status() {
    return status;
  }
}
