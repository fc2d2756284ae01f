package io.wellposed.app;

import io.wellposed.app.files.Source;
import io.wellposed.sketch.Sketch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the solver. {@link SolverFactory} asks for them by name. */
final class MethodOptions {
  static final String USUAL = "lsqr";
  static final String METHODS =
      "lsqr, cgls, lsmr, gmres, rrgmres, landweber, cimmino, cav, kaczmarz, nu, tikhonov,"
          + " iterated-tikhonov, tsvd, hybrid, modulus, tv, tv-spectral, lq, l1, fista, fractional,"
          + " fractional-landweber, weighted-tikhonov, stabilized, multi-penalty, multilevel, compressed, m-ihs, sketched-lsqr";

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "One of " + METHODS + ". Default: lsqr.")
  String name = USUAL;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "A fixed weight of the penalty alpha |L (x - prior)|^2. Auto then solves to convergence.")
  @Nullable Double alpha;

  @Option(
      names = "--alpha-range",
      paramLabel = "HIGH:LOW",
      description = "Let the rule choose alpha in this range.")
  @Nullable String alphaRange;

  @Option(
      names = "--penalty",
      paramLabel = "L",
      description =
          "d1, d2, d3 (differences), gradient (of an image), trend0, trend1, ... (all but a polynomial), or a matrix file.")
  @Nullable String penalty;

  @Option(names = "--prior", paramLabel = "FILE", description = "The centre of the penalty.")
  @Nullable Source prior;

  @Option(names = "--start", paramLabel = "FILE", description = "Iterate 0.")
  @Nullable Source start;

  @Option(
      names = "--weights",
      paramLabel = "FILE",
      description = "A factor for each datum's residual.")
  @Nullable Source weights;

  @Option(names = "--nonnegative", description = "Keep x at 0 or above.")
  boolean nonnegative;

  @Option(names = "--lower", paramLabel = "X", description = "Keep x at this or above.")
  @Nullable Double lower;

  @Option(names = "--upper", paramLabel = "X", description = "Keep x at this or below.")
  @Nullable Double upper;

  @Option(
      names = "--preconditioner",
      paramLabel = "FILE",
      description = "Krylov methods: M in x = start + M y.")
  @Nullable Source preconditioner;

  @Option(names = "--reorthogonalize", description = "lsqr, cgls, lsmr: keep the basis orthogonal.")
  boolean reorthogonalize;

  @Option(
      names = "--singular-basis",
      description = "lsqr, cgls, lsmr: decompose A first, which pays with --each.")
  boolean singularBasis;

  @Option(
      names = "--krylov-steps",
      paramLabel = "K",
      description = "gmres: the cycle length. modulus, lq, fractional: reduce to this dimension.")
  @Nullable Integer krylovSteps;

  @Option(
      names = "--step-size",
      paramLabel = "W",
      description = "landweber, cimmino, cav: a fixed step. kaczmarz: the relaxation.")
  @Nullable Double stepSize;

  @Option(
      names = "--step-rule",
      paramLabel = "RULE",
      description =
          "landweber, cimmino, cav: constant, least-error, diminishing, diminishing-long or line-search.")
  @Nullable String stepRule;

  @Option(names = "--nu", paramLabel = "NU", description = "nu: its parameter. Default: 1.")
  @Nullable Double nu;

  @Option(
      names = "--order",
      paramLabel = "M",
      description = "tikhonov: iterate M times for each alpha.")
  @Nullable Double order;

  @Option(names = "--rank", paramLabel = "K", description = "tsvd: a fixed number of components.")
  @Nullable Integer rank;

  @Option(
      names = "--gcv-weight",
      paramLabel = "W",
      description =
          "hybrid: choose alpha by GCV, with the weight adaptive, modified, or a number up to 1.")
  @Nullable String gcvWeight;

  @Option(
      names = "--exponent",
      paramLabel = "P",
      description =
          "fractional, fractional-landweber: the filter's power. weighted-tikhonov, tv-spectral, lq: the misfit's exponent. Up to 1; default: 0.8, but 1 for the last two.")
  @Nullable Double exponent;

  @Option(
      names = "--q",
      paramLabel = "Q",
      description = "lq: the power of the differences. Default: 0.6.")
  @Nullable Double q;

  @Option(
      names = "--shrink",
      description = "Denoise b by wavelet shrinkage first. It needs a noise level.")
  boolean shrink;

  @Option(
      names = "--sketch",
      paramLabel = "KIND",
      description = "m-ihs, sketched-lsqr: osnap (default), count, cosine, sign or gaussian.")
  @Nullable Sketch sketch;

  @Option(
      names = "--sketch-size",
      paramLabel = "M",
      description = "m-ihs, sketched-lsqr: the rows of the first sketch.")
  @Nullable Integer sketchSize;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "m-ihs, sketched-lsqr: the seed of the sketch.")
  @Nullable Long seed;

  /** Iterated Tikhonov has an alpha, but regularises by its steps. */
  boolean fixesParameter() {
    return rank != null || (alpha != null && !name.equals("iterated-tikhonov"));
  }
}
