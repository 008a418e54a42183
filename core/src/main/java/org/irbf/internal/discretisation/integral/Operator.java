package org.irbf.internal.discretisation.integral;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.irbf.internal.device.Operation;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.expression.Symbol;
import org.irbf.internal.local.Points;

/**
 * A linear operator as Green's identity states it. Its densities come in pairs, a value and its
 * flux, of which a wall gives one; any further ones are always given. Below, d runs from the wall's
 * point to the target, r = |d|, and n is the outward normal.
 *
 * <p>A region of logarithmic capacity 1 makes such equations singular. So logarithms are taken of r
 * / L, with L the diagonal of the region's box, which is to solve on a copy of diameter at most 1.
 *
 * @param values for each pair, its value as a potential
 * @param scales for each pair, the factor that gives its equation the units of the first
 * @param traces each density, of the particular solution
 * @param fields all that can be read off a solution
 */
public record Operator(
    List<Potential> values,
    List<Double> scales,
    List<Expression> traces,
    Map<Derivative, Potential> fields) {
  private static final Expression ZERO = Expression.of(0);
  private static final Expression DX = Symbol.X.minus(Potential.WALL_X);
  private static final Expression DY = Symbol.Y.minus(Potential.WALL_Y);
  private static final Expression SQUARE = DX.squared().plus(DY.squared());
  private static final Expression INVERSE = Expression.of(1).over(SQUARE);
  private static final Expression ACROSS =
      DX.times(Potential.NORMAL_X).plus(DY.times(Potential.NORMAL_Y));

  /** -dG/dn, for G = -ln(r) / (2 pi). */
  private static final Expression DOUBLE_LAYER = ACROSS.times(INVERSE).times(-0.5 / Math.PI);

  /** ln(r^2 / L^2). */
  private static Expression log(double length) {
    return SQUARE.times(1 / (length * length)).apply(Operation.LOG);
  }

  /** -lap(T) = source, with the densities T and dT/dn. It offers T, T_x and T_y. */
  public static Operator laplace(Derivative field, String source, double length) {
    Expression particular = Derivative.of(source).laplacian().negated();
    Potential value =
        new Potential(List.of(DOUBLE_LAYER, log(length).times(-0.25 / Math.PI)), particular);
    return new Operator(
        List.of(value),
        List.of(1.0),
        List.of(particular, Points.alongNormal(particular)),
        Map.of(field, value, field.dx(), value.dx(), field.dy(), value.dy()));
  }

  /**
   * lap(lap(w)) = source, with the densities w, dw/dn, lap(w) and its d/dn. The second Green's
   * function is r^2 (1 - ln r) / (8 pi). It offers w, two derivatives of it, and the Laplacian.
   */
  public static Operator biharmonic(
      Derivative field, Derivative laplacian, String source, double length) {
    Expression log = log(length);
    Expression single = log.times(-0.25 / Math.PI);
    Expression chi = Derivative.of(source);
    Potential w =
        new Potential(
            List.of(
                DOUBLE_LAYER,
                single,
                ACROSS.times(log.minus(1)).times(-0.125 / Math.PI),
                SQUARE.times(log.minus(2)).times(-0.0625 / Math.PI)),
            chi);
    Potential bending = new Potential(List.of(ZERO, ZERO, DOUBLE_LAYER, single), chi.laplacian());
    Potential alongX = w.dx();
    Potential alongY = w.dy();
    return new Operator(
        List.of(w, bending),
        List.of(1.0, length * length),
        List.of(chi, Points.alongNormal(chi), chi.laplacian(), Points.alongNormal(chi.laplacian())),
        Map.of(
            field,
            w,
            field.dx(),
            alongX,
            field.dy(),
            alongY,
            field.dx().dx(),
            alongX.dx(),
            field.dx().dy(),
            alongX.dy(),
            field.dy().dy(),
            bending.minus(alongX.dx()),
            laplacian,
            bending));
  }

  /**
   * -lap(u) + grad(p) = force and div(u) = 0, with the densities u, the traction along x, v, the
   * traction along y, and the stream function. It offers the fields u, v, p, psi and omega.
   */
  public static Operator stokes(String forceX, String forceY, double length) {
    Expression log = log(length).times(0.5);
    Expression stresslet = ACROSS.times(INVERSE).times(INVERSE).times(-1 / Math.PI);
    Expression mixed = DX.times(DY);
    double quarter = 0.25 / Math.PI;
    Expression stream = Derivative.of(forceY).dx().minus(Derivative.of(forceX).dy());
    Expression pressure = Derivative.of(forceX).dx().plus(Derivative.of(forceY).dy()).laplacian();
    Expression particularU = stream.dy();
    Expression particularV = stream.dx().negated();
    Potential u =
        new Potential(
            List.of(
                DX.squared().times(stresslet),
                DX.squared().times(INVERSE).minus(log).times(quarter),
                mixed.times(stresslet),
                mixed.times(INVERSE).times(quarter),
                ZERO),
            particularU);
    Potential v =
        new Potential(
            List.of(
                u.kernels().get(2),
                u.kernels().get(3),
                DY.squared().times(stresslet),
                DY.squared().times(INVERSE).minus(log).times(quarter),
                ZERO),
            particularV);
    Expression pressureByU = stressletPressure(DX, Potential.NORMAL_X);
    Expression pressureByV = stressletPressure(DY, Potential.NORMAL_Y);
    Expression pointX = DX.times(INVERSE).times(2 * quarter);
    Expression pointY = DY.times(INVERSE).times(2 * quarter);
    Potential p = new Potential(List.of(pressureByU, pointX, pressureByV, pointY, ZERO), pressure);
    // Away from the walls p and omega are conjugate harmonic functions.
    Potential omega =
        new Potential(
            List.of(pressureByV, pointY, pressureByU.negated(), pointX.negated(), ZERO),
            stream.laplacian().negated());
    Expression shear = particularU.dy().plus(particularV.dx());
    return new Operator(
        List.of(u, v),
        List.of(1.0, 1.0),
        List.of(
            particularU,
            traction(particularU.dx().times(2).minus(pressure), shear),
            particularV,
            traction(shear, particularV.dy().times(2).minus(pressure)),
            stream),
        Map.of(
            Derivative.of("u"), u,
            Derivative.of("v"), v,
            Derivative.of("p"), p,
            Derivative.of("omega"), omega,
            Derivative.of("psi"), streamFunction(log, stream)));
  }

  private static Expression stressletPressure(Expression along, Expression normal) {
    return normal
        .minus(along.times(ACROSS).times(INVERSE).times(2))
        .times(INVERSE)
        .times(1 / Math.PI);
  }

  private static Expression traction(Expression stressX, Expression stressY) {
    return stressX.times(Points.NORMAL_X).plus(stressY.times(Points.NORMAL_Y));
  }

  /**
   * The stresslet is the symmetric derivative of the Stokeslet, less a source. The stream function
   * of the source is an angle; by parts it becomes the double layer of the wall's stream function.
   */
  private static Potential streamFunction(Expression log, Expression particular) {
    Expression radial = Expression.of(1).minus(log).times(0.25 / Math.PI);
    Expression byX = DY.times(radial);
    Expression byY = DX.times(radial).negated();
    Expression shear = byX.dy().plus(byY.dx());
    return new Potential(
        List.of(
            byX.dx().times(2).times(Potential.NORMAL_X).plus(shear.times(Potential.NORMAL_Y)),
            byX,
            shear.times(Potential.NORMAL_X).plus(byY.dy().times(2).times(Potential.NORMAL_Y)),
            byY,
            DOUBLE_LAYER),
        particular);
  }

  /** One of the fields. */
  public Potential field(Derivative field) {
    return Objects.requireNonNull(fields.get(field), field::toString);
  }
}
