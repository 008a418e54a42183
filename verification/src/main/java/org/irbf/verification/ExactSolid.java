package org.irbf.verification;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.irbf.elasticity.Elasticity;
import org.irbf.formula.Formula;
import org.irbf.geometry.Rectangle;
import org.irbf.geometry.Region;
import org.irbf.internal.line.GaussRule;
import org.irbf.internal.outline.Piece;
import org.irbf.internal.outline.Vector2;
import org.irbf.result.Solution;
import org.irbf.solid.Edge;
import org.irbf.solid.Plane;

/** An elastic state in closed form, to take wall data from and to measure errors by. */
record ExactSolid(double young, double poisson, Plane plane, State state) {
  private static final List<String> FIELDS =
      List.of("u", "v", "stress_xx", "stress_yy", "stress_xy");
  private static final GaussRule RULE = new GaussRule(40);

  /** Gives u, v and the stresses xx, yy and xy. */
  interface State {
    double[] at(double x, double y);
  }

  /** A uniform stress (1, 2, 3), with a shift and a turn. */
  static ExactSolid uniform(double poisson, Plane plane) {
    double mean = 3 * (3 - kolosov(poisson, plane)) / 4;
    double compliance = 1 + poisson;
    return new ExactSolid(
        1,
        poisson,
        plane,
        (x, y) ->
            new double[] {
              1 + compliance * ((1 - mean) * x + 2 * y),
              2 + compliance * (4 * x + (2 - mean) * y),
              1,
              2,
              3
            });
  }

  /** A beam 4.8 by 1.2, held at its right end, under a shear of 100 at its left (Timoshenko). */
  static ExactSolid cantilever(double poisson) {
    double length = 4.8;
    double half = 0.6;
    double young = 3e6;
    double bending = 100 / (2 * half * half * half / 3);
    return new ExactSolid(
        young,
        poisson,
        Plane.STRESS,
        (x, y) ->
            new double[] {
              bending
                  * y
                  / young
                  * ((length * length - x * x) / 2
                      + (2 + poisson) * y * y / 6
                      - (1 + poisson) * half * half),
              bending
                  / (6 * young)
                  * (3 * poisson * x * y * y + (x - length) * (x - length) * (x + 2 * length)),
              -bending * x * y,
              0,
              -bending * (half * half - y * y) / 2
            });
  }

  /** Unit tension along x round a free hole of radius 1 (Kirsch). */
  static ExactSolid hole(double poisson, Plane plane) {
    double k = kolosov(poisson, plane);
    double size = (1 + poisson) / 4000;
    return new ExactSolid(
        1000,
        poisson,
        plane,
        (x, y) -> {
          double r = Math.hypot(x, y);
          double t = Math.atan2(y, x);
          double q = 1 / (r * r);
          double third = 2 * (1 - q) / r;
          double fourth = q - 1.5 * q * q;
          return new double[] {
            size * ((r + 2 / r) * (k + 1) * Math.cos(t) + third * Math.cos(3 * t)),
            size * ((r * (k - 3) + 2 * (1 - k) / r) * Math.sin(t) + third * Math.sin(3 * t)),
            1 - 1.5 * q * Math.cos(2 * t) - fourth * Math.cos(4 * t),
            -0.5 * q * Math.cos(2 * t) + fourth * Math.cos(4 * t),
            -0.5 * q * Math.sin(2 * t) - fourth * Math.sin(4 * t)
          };
        });
  }

  /** The opening of a crack along the negative x axis, in plane strain (Williams). */
  static ExactSolid tip(double young, double poisson, double intensity) {
    return new ExactSolid(
        young,
        poisson,
        Plane.STRAIN,
        (x, y) -> {
          double r = Math.hypot(x, y);
          double t = Math.atan2(y, x);
          double stress = intensity / Math.sqrt(2 * Math.PI * r) * Math.cos(t / 2);
          double move =
              intensity
                  * Math.sqrt(r / (2 * Math.PI))
                  * (1 + poisson)
                  / young
                  * (3 - 4 * poisson - Math.cos(t));
          return new double[] {
            move * Math.cos(t / 2),
            move * Math.sin(t / 2),
            stress * (1 - Math.sin(t / 2) * Math.sin(1.5 * t)),
            stress * (1 + Math.sin(t / 2) * Math.sin(1.5 * t)),
            stress * Math.sin(t / 2) * Math.cos(1.5 * t)
          };
        });
  }

  private static double kolosov(double poisson, Plane plane) {
    return plane == Plane.STRAIN ? 3 - 4 * poisson : (3 - poisson) / (1 + poisson);
  }

  /** A free body of its material. */
  Elasticity on(Region region) {
    return Elasticity.on(region, plane).young(young).poisson(poisson);
  }

  /** One of the five, by its index. */
  Formula part(int index) {
    return Formula.of((x, y) -> state.at(x, y)[index]);
  }

  Edge displacement() {
    return Edge.displacement(part(0), part(1));
  }

  /** The traction on a flat wall with this outward normal. */
  Edge traction(double normalX, double normalY) {
    return Edge.traction(
        Formula.of((x, y) -> normalX * state.at(x, y)[2] + normalY * state.at(x, y)[4]),
        Formula.of((x, y) -> normalX * state.at(x, y)[4] + normalY * state.at(x, y)[3]));
  }

  /**
   * That the relative L2 errors over the nodes, of displacement and of stress, are below limits.
   */
  List<Check> nodalErrors(String label, Solution solution, double displacement, double stress) {
    int nodes = solution.mesh().map(mesh -> mesh.x().length).orElse(0);
    return List.of(
        Check.below(
            label + ", " + nodes + " nodes: displacement error",
            nodalError(solution, 0, 2),
            displacement),
        Check.below(
            label + ", " + nodes + " nodes: stress error", nodalError(solution, 2, 5), stress));
  }

  private double nodalError(Solution solution, int first, int end) {
    return Errors.relative(
        solution,
        FIELDS.subList(first, end),
        mesh -> {
          double[] x = mesh.x();
          double[] y = mesh.y();
          return IntStream.range(first * x.length, end * x.length)
              .mapToDouble(k -> state.at(x[k % x.length], y[k % x.length])[k / x.length]);
        });
  }

  /**
   * The relative errors in the integral norms of displacement (x) and of energy (y), on a
   * rectangle. The points crowd towards the middle of its bottom, where a crack may have its tip.
   */
  Vector2 errors(Solution solution) {
    Rectangle box = solution.domain().bounds();
    Vector2 pole = new Vector2(box.centre().x(), box.bottom());
    List<Piece> sides =
        box.outline().pieces().stream().filter(side -> !side.wall().equals("bottom")).toList();
    Vector2 errors = new Vector2(0, 0);
    Vector2 sizes = errors;
    for (Piece side : sides) {
      for (int k = 0; k < RULE.size() * RULE.size(); k++) {
        double s = RULE.point(k % RULE.size(), 0, 1);
        Vector2 ray = side.at(RULE.point(k / RULE.size(), 0, 1)).minus(pole);
        Vector2 at = pole.plus(ray.times(s * s));
        double weight =
            s
                * s
                * s
                * ray.cross(side.velocity(0))
                * RULE.weight(k % RULE.size(), 0, 1)
                * RULE.weight(k / RULE.size(), 0, 1);
        double[] exact = state.at(at.x(), at.y());
        sizes = sizes.plus(squares(exact).times(weight));
        Arrays.setAll(exact, i -> exact[i] - solution.field(FIELDS.get(i)).at(at.x(), at.y()));
        errors = errors.plus(squares(exact).times(weight));
      }
    }
    return new Vector2(Math.sqrt(errors.x() / sizes.x()), Math.sqrt(errors.y() / sizes.y()));
  }

  private Vector2 squares(double[] s) {
    double coupling = (3 - kolosov(poisson, plane)) / 4;
    return new Vector2(
        s[0] * s[0] + s[1] * s[1],
        s[2] * s[2] + s[3] * s[3] + 2 * s[4] * s[4] - coupling * (s[2] + s[3]) * (s[2] + s[3]));
  }
}
