package org.irbf.convection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.irbf.geometry.Domain;
import org.irbf.internal.discretisation.tensor.Side;
import org.irbf.internal.expression.Derivative;
import org.irbf.internal.expression.Expression;
import org.irbf.internal.feature.Features;
import org.irbf.internal.model.Model;
import org.irbf.internal.model.PostProcessor;
import org.irbf.internal.system.Equations;
import org.irbf.internal.system.Space;
import org.irbf.internal.system.Unknown;

/**
 * The equations of convection as Mai-Duy and Tran-Cong's line scheme has them. The fourth
 * derivatives of psi are expanded, in place of two Laplacians. A wall's heat flux is a datum of the
 * temperature's lines, which frees the wall's nodes for the energy equation itself.
 */
record FourthOrder(Model usual) implements Model {
  private static final Derivative PSI = Derivative.of("psi");
  private static final Derivative T = Derivative.of("T");

  /** The nodal values of T as a plain field, and its second derivatives as two more. */
  private static final Derivative PLAIN = Derivative.of("(T)");

  private static final Derivative ALONG_X = Derivative.of("(T_xx)");
  private static final Derivative ALONG_Y = Derivative.of("(T_yy)");

  @Override
  public Domain domain() {
    return usual.domain();
  }

  @Override
  public Features features() {
    return usual.features();
  }

  @Override
  public void observe(PostProcessor post) {
    usual.observe(post);
  }

  @Override
  public String describe(double fraction) {
    return usual.describe(fraction);
  }

  @Override
  public boolean hasGuess() {
    return usual.hasGuess();
  }

  @Override
  public double timeScale() {
    return usual.timeScale();
  }

  @Override
  public List<String> warnings() {
    return usual.warnings();
  }

  @Override
  public Equations equations() {
    return from(usual.equations());
  }

  private static Equations from(Equations usual) {
    Unknown psi = usual.unknowns().get(0);
    Unknown heat = usual.unknowns().get(1);
    Expression momentum =
        psi.interior()
            .substitute(
                v ->
                    v instanceof Derivative omega && omega.field().equals("omega")
                        ? omega.withField(PSI.field()).laplacian().negated()
                        : v);
    // At a corner this is differentiated along the wall, which only defined fields allow.
    Expression onWall =
        heat.interior()
            .substitute(v -> v.equals(T.dx().dx()) ? ALONG_X : v.equals(T.dy().dy()) ? ALONG_Y : v);
    Map<String, List<Expression>> walls = new HashMap<>();
    heat.walls()
        .forEach(
            (wall, conditions) -> {
              Expression given = conditions.get(0);
              boolean flux = !given.variables().contains(T);
              walls.put(
                  wall,
                  flux
                      ? List.of(onWall, given)
                      : List.of(given, Side.named(wall).normal(T.minus(PLAIN))));
            });
    Map<String, Expression> definitions = new HashMap<>(usual.definitions());
    definitions.putAll(
        Map.of(PLAIN.field(), T, ALONG_X.field(), T.dx().dx(), ALONG_Y.field(), T.dy().dy()));
    return new Equations(
        List.of(
            changed(psi, new Space(4, 1), momentum, psi.walls()),
            changed(heat, Space.CLAMPED, heat.interior(), walls)),
        definitions);
  }

  private static Unknown changed(
      Unknown old, Space space, Expression interior, Map<String, List<Expression>> walls) {
    return new Unknown(
        old.name(),
        space,
        old.known(),
        interior,
        walls,
        old.level(),
        old.guess(),
        old.smallestScale());
  }
}
