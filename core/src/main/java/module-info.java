/** Operators, solvers and stopping rules for ill-posed inverse problems. */
module io.wellposed.core {
  requires transitive org.jspecify;
  requires jdk.management;

  exports io.wellposed;
  exports io.wellposed.diagnostics;
  exports io.wellposed.integral;
  exports io.wellposed.io;
  exports io.wellposed.iterative;
  exports io.wellposed.nonlinear;
  exports io.wellposed.operator;
  exports io.wellposed.penalized;
  exports io.wellposed.problems;
  exports io.wellposed.sketch;
  exports io.wellposed.spectral;
  exports io.wellposed.stop;
}
