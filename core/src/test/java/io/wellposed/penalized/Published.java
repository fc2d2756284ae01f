package io.wellposed.penalized;

/** Reaches the forms that exist only to reproduce a paper's tables. */
public final class Published {
  private Published() {}

  public static Modulus reduced(Modulus solver, int krylovSteps) {
    return solver.reducedAsPublished(krylovSteps);
  }
}
