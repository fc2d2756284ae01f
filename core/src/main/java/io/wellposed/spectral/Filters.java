package io.wellposed.spectral;

/** The filters whose complement needs a formula of its own. */
final class Filters {
  private Filters() {}

  record Fractional(double gamma) implements Filter {
    @Override
    public double factor(double s, double alpha) {
      return Math.exp(-gamma * Math.log1p(alpha / (s * s)));
    }

    @Override
    public double complement(double s, double alpha) {
      return -Math.expm1(-gamma * Math.log1p(alpha / (s * s)));
    }
  }

  /** A filter that is given by the ratio of what it keeps to what it loses. */
  interface ByOdds extends Filter {
    double odds(double s, double alpha);

    @Override
    default double factor(double s, double alpha) {
      return 1 / (1 + 1 / odds(s, alpha));
    }

    @Override
    default double complement(double s, double alpha) {
      return 1 / (1 + odds(s, alpha));
    }
  }

  record Weighted(double degree) implements ByOdds {
    @Override
    public double odds(double s, double alpha) {
      return Math.pow(s, degree) / alpha;
    }
  }
}
