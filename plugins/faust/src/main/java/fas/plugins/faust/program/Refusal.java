package fas.plugins.faust.program;

/** Why a program cannot be compiled, in Faust's words or in ours. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String reason) {
    super(reason);
  }

  public Refusal(String reason, Throwable cause) {
    super(reason, cause);
  }
}
