/** Operators, solvers and stopping rules for ill-posed inverse problems. */
module io.wellposed.core {
  requires transitive org.jspecify;
  requires JTransforms;
  requires jdk.management;
  requires ojalgo;

  exports io.wellposed;
  exports io.wellposed.io;
  exports io.wellposed.iterative;
  exports io.wellposed.operator;
  exports io.wellposed.problems;
  exports io.wellposed.stop;
}
