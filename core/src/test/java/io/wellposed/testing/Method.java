package io.wellposed.testing;

import io.wellposed.Solver;
import io.wellposed.iterative.Cgls;
import io.wellposed.iterative.IterativeSolver;
import io.wellposed.iterative.Landweber;
import io.wellposed.iterative.Lsqr;
import io.wellposed.operator.LinearOperator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The solvers under contract. A solver joins the contract suite, in this module and in the reactive
 * one, by a line in {@link #all()}.
 */
public record Method(String name, Function<LinearOperator, Solver> factory, Set<Trait> traits) {
  /** What decides which cases apply to a method. */
  public enum Trait {
    /** A step allocates nothing. */
    ALLOCATION_FREE,
    /** Reaches the noise floor of an ill-posed problem within the default limit. */
    FAST
  }

  private static Method of(String name, Function<LinearOperator, Solver> factory, Trait... traits) {
    Set<Trait> set = EnumSet.noneOf(Trait.class);
    set.addAll(List.of(traits));
    return new Method(name, factory, set);
  }

  public static Stream<Method> all() {
    return Stream.of(
        of("lsqr", Lsqr::of, Trait.ALLOCATION_FREE, Trait.FAST),
        of("cgls", Cgls::of, Trait.ALLOCATION_FREE, Trait.FAST),
        of("landweber", Landweber::of, Trait.ALLOCATION_FREE));
  }

  public static Stream<Method> allocationFree() {
    return all().filter(method -> method.traits.contains(Trait.ALLOCATION_FREE));
  }

  public static Stream<Method> fast() {
    return all().filter(method -> method.traits.contains(Trait.FAST));
  }

  /** The methods with the options alpha, start and prior. */
  public static Stream<Method> iterative() {
    return all().filter(method -> method.on(Fixtures.identity(2)) instanceof IterativeSolver);
  }

  public Solver on(LinearOperator operator) {
    return factory.apply(operator);
  }

  public IterativeSolver<?> withOptions(LinearOperator operator) {
    return (IterativeSolver<?>) on(operator);
  }

  @Override
  public String toString() {
    return name;
  }
}
