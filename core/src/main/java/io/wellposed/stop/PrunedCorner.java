package io.wellposed.stop;

import static java.util.Comparator.comparingDouble;

import io.wellposed.Progress;
import io.wellposed.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The corner of a discrete L-curve, whose points cluster. Ever more of its longest segments are
 * looked at, each time two candidates are noted, and the last candidate before the curve turns
 * steep wins. Only scalars are kept; the winner is computed again.
 *
 * <p>P. C. Hansen, T. K. Jensen and G. Rodriguez, "An adaptive pruning algorithm for the discrete
 * L-curve criterion", J. Comput. Appl. Math. 198 (2007).
 */
final class PrunedCorner extends CornerMonitor {
  private final List<LogPoint> points = new ArrayList<>();
  private final List<Integer> indices = new ArrayList<>();

  @Override
  public @Nullable StopReason observe(Progress current) {
    if (LogPoint.exists(current)) {
      LogPoint point = LogPoint.of(current);
      if (points.isEmpty() || !point.equals(points.get(points.size() - 1))) {
        points.add(point);
        indices.add(current.index());
      }
    }
    return null;
  }

  @Override
  @Nullable Progress findCorner(Progress last) {
    OptionalInt corner = corner(points);
    return corner.isEmpty() ? null : last.replay(indices.get(corner.getAsInt()));
  }

  static OptionalInt corner(List<LogPoint> points) {
    int count = points.size() - 1;
    List<LogPoint> segments =
        IntStream.range(0, count).mapToObj(j -> points.get(j + 1).minus(points.get(j))).toList();
    List<Integer> longestFirst =
        IntStream.range(0, count)
            .boxed()
            .sorted(comparingDouble(j -> -segments.get(j).length()))
            .toList();
    TreeSet<Integer> candidates = new TreeSet<>(List.of(0));
    boolean bends = false;
    for (int kept = Math.min(5, count); count >= 2 && kept < 2 * count; kept *= 2) {
      List<Integer> pruned = longestFirst.stream().limit(kept).sorted().toList();
      OptionalInt bend = sharpestBend(segments, pruned);
      bends |= bend.isPresent();
      bend.ifPresent(candidates::add);
      meetingPoint(points, segments, pruned).ifPresent(candidates::add);
    }
    return bends ? OptionalInt.of(choose(points, List.copyOf(candidates))) : OptionalInt.empty();
  }

  private static OptionalInt sharpestBend(List<LogPoint> segments, List<Integer> pruned) {
    OptionalInt point = OptionalInt.empty();
    double sharpest = 0;
    for (int k = 0; k + 1 < pruned.size(); k++) {
      double bend = segments.get(pruned.get(k)).bend(segments.get(pruned.get(k + 1)));
      if (bend > sharpest) {
        sharpest = bend;
        point = OptionalInt.of(pruned.get(k) + 1);
      }
    }
    return point;
  }

  /** The point nearest to where a flat segment's level meets the line of a later, steep one. */
  private static OptionalInt meetingPoint(
      List<LogPoint> points, List<LogPoint> segments, List<Integer> pruned) {
    List<Integer> flattestFirst =
        pruned.stream()
            .sorted(comparingDouble(j -> Math.abs(segments.get(j).up()) / segments.get(j).length()))
            .toList();
    for (int c = 1; c <= pruned.size(); c++) {
      for (int pair = 0; pair < c * c; pair++) {
        int flat = flattestFirst.get(pair / c);
        int steep = flattestFirst.get(pruned.size() - 1 - pair % c);
        if (flat < steep) {
          LogPoint direction = segments.get(steep);
          double level = points.get(flat).up();
          double share = (level - points.get(steep).up()) / direction.up();
          LogPoint meeting =
              new LogPoint(points.get(steep).across() + share * direction.across(), level);
          return IntStream.range(0, direction.up() == 0 ? 0 : points.size())
              .reduce(
                  (i, j) ->
                      points.get(j).minus(meeting).length() < points.get(i).minus(meeting).length()
                          ? j
                          : i);
        }
      }
    }
    return OptionalInt.empty();
  }

  private static int choose(List<LogPoint> points, List<Integer> candidates) {
    int chosen = candidates.get(candidates.size() - 1);
    for (int j = 1; j + 1 < candidates.size(); j++) {
      LogPoint here = points.get(candidates.get(j));
      LogPoint leg = points.get(candidates.get(j + 1)).minus(here);
      if (leg.up() >= Math.abs(leg.across())) {
        chosen = candidates.get(j);
        if (here.minus(points.get(candidates.get(j - 1))).bend(leg) >= 0) {
          break;
        }
      }
    }
    return chosen;
  }
}
