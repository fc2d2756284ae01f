package io.wellposed.operator;

/** What a {@link NonlinearOperator} throws at an x for which it is not defined. */
public final class OutOfDomainException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** An exception that says what is wrong with x. */
  public OutOfDomainException(String message) {
    super(message);
  }
}
