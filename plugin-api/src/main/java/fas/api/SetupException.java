package fas.api;

/** A refusal that the user can act on. The message is one line that names cause and remedy. */
public final class SetupException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** A refusal that shows {@code message}. */
  public SetupException(String message) {
    super(message);
  }

  /** A refusal that shows {@code message}, and {@code cause} only with {@code --verbose}. */
  public SetupException(String message, Throwable cause) {
    super(message, cause);
  }
}
