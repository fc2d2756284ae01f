package io.wellposed.models;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Triangles with counter-clockwise corners, and the boundary edges under each electrode. */
record Mesh(List<Point> nodes, List<Triangle> triangles, List<List<Edge>> electrodes) {
  record Point(double x, double y) {
    Point midway(Point other) {
      return new Point((x + other.x) / 2, (y + other.y) / 2);
    }

    double distanceTo(Point other) {
      return Math.hypot(x - other.x, y - other.y);
    }
  }

  record Edge(int from, int to) {}

  /** The cell is the unknown that gives this triangle its conductivity. */
  record Triangle(int a, int b, int c, int cell) {
    int corner(int index) {
      return index % 3 == 0 ? a : index % 3 == 1 ? b : c;
    }
  }

  /**
   * A regular polygon in the unit circle, every second side of which is an electrode. Each triangle
   * is a cell.
   */
  static Mesh polygon(int electrodeCount) {
    int rings = electrodeCount / 2;
    List<Point> nodes = new ArrayList<>(List.of(new Point(0, 0)));
    List<Triangle> triangles = new ArrayList<>();
    for (int i = 1; i <= rings; i++) {
      for (int outer = 0; outer < 4 * i; outer++) {
        double angle = Math.PI * outer / (2 * i);
        nodes.add(new Point(Math.cos(angle) * i / rings, Math.sin(angle) * i / rings));
        int inner = outer - outer / i;
        triangles.add(
            new Triangle(node(i - 1, inner), node(i, outer), node(i, outer + 1), triangles.size()));
        if (outer % i < i - 1) {
          triangles.add(
              new Triangle(
                  node(i - 1, inner),
                  node(i, outer + 1),
                  node(i - 1, inner + 1),
                  triangles.size()));
        }
      }
    }
    return new Mesh(
        nodes,
        triangles,
        IntStream.range(0, electrodeCount)
            .mapToObj(j -> List.of(new Edge(node(rings, 2 * j), node(rings, 2 * j + 1))))
            .toList());
  }

  private static int node(int ring, int place) {
    return ring == 0 ? 0 : 1 + 2 * ring * (ring - 1) + place % (4 * ring);
  }

  /** Splits each triangle in four, so many times. The parts stay in its cell. */
  Mesh refined(int levels) {
    if (levels == 0) {
      return this;
    }
    List<Point> more = new ArrayList<>(nodes);
    Map<Edge, Integer> known = new HashMap<>();
    IntBinaryOperator middle =
        (a, b) ->
            known.computeIfAbsent(
                new Edge(Math.min(a, b), Math.max(a, b)),
                unused -> {
                  more.add(nodes.get(a).midway(nodes.get(b)));
                  return more.size() - 1;
                });
    List<Triangle> parts = new ArrayList<>();
    for (Triangle t : triangles) {
      int ab = middle.applyAsInt(t.a, t.b);
      int bc = middle.applyAsInt(t.b, t.c);
      int ca = middle.applyAsInt(t.c, t.a);
      parts.addAll(
          List.of(
              new Triangle(t.a, ab, ca, t.cell),
              new Triangle(ab, t.b, bc, t.cell),
              new Triangle(ca, bc, t.c, t.cell),
              new Triangle(ab, bc, ca, t.cell)));
    }
    Function<Edge, Stream<Edge>> halves =
        edge -> {
          int mid = middle.applyAsInt(edge.from, edge.to);
          return Stream.of(new Edge(edge.from, mid), new Edge(mid, edge.to));
        };
    return new Mesh(
            more,
            parts,
            electrodes.stream().map(edges -> edges.stream().flatMap(halves).toList()).toList())
        .refined(levels - 1);
  }

  /** The same triangles in other cells, which are given by a triangle's index. */
  Mesh withCells(IntUnaryOperator cell) {
    List<Triangle> regrouped = new ArrayList<>();
    triangles.forEach(
        t -> regrouped.add(new Triangle(t.a, t.b, t.c, cell.applyAsInt(regrouped.size()))));
    return new Mesh(nodes, regrouped, electrodes);
  }

  Point corner(Triangle triangle, int index) {
    return nodes.get(triangle.corner(index));
  }

  Point centroid(Triangle t) {
    return new Point(
        (corner(t, 0).x + corner(t, 1).x + corner(t, 2).x) / 3,
        (corner(t, 0).y + corner(t, 1).y + corner(t, 2).y) / 3);
  }

  double area(Triangle t) {
    return area(corner(t, 0), corner(t, 1), corner(t, 2));
  }

  private static double area(Point a, Point b, Point c) {
    return ((b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y)) / 2;
  }

  /** The gradient of the linear function that is 1 at one corner and 0 at the others. */
  Point gradient(Triangle t, int index) {
    Point next = corner(t, index + 1);
    Point last = corner(t, index + 2);
    return new Point((next.y - last.y) / (2 * area(t)), (last.x - next.x) / (2 * area(t)));
  }

  boolean contains(Triangle t, Point point) {
    return IntStream.range(0, 3)
        .allMatch(i -> area(corner(t, i), corner(t, i + 1), point) >= -1e-12);
  }

  double[] cellAreas() {
    double[] areas =
        new double[triangles.stream().mapToInt(Triangle::cell).max().orElseThrow() + 1];
    triangles.forEach(t -> areas[t.cell] += area(t));
    return areas;
  }
}
