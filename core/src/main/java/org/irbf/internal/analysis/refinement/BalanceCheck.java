package org.irbf.internal.analysis.refinement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.irbf.internal.analysis.Balance;
import org.irbf.internal.analysis.GridResult;
import org.irbf.internal.analysis.Observation;
import org.irbf.internal.text.Numbers;
import org.irbf.result.Quantity;

/**
 * Judges the balances of one answer. A balance fails if its relative imbalance exceeds the
 * tolerance by more than 3 times its own estimated error. The grids then agree with each other on
 * something that is wrong, so the imbalance is an error that their differences do not show.
 */
final class BalanceCheck {
  /** With nothing to judge. */
  static final BalanceCheck PASSED = new BalanceCheck();

  private static final double ESTIMATES = 3;

  /**
   * A balance needs derivatives on the walls, which converge more slowly than the fields that set
   * the estimates' rate. At first order, about so many times the last change is still to come.
   */
  private static final double CHANGES_TO_COME = 3;

  /**
   * What is stored is a difference of time steps, whose error is about so many times that of the
   * steps themselves.
   */
  private static final double RATE_ERROR = 4;

  private final List<Balance> failed = new ArrayList<>();
  private final Map<String, Double> balanceErrors = new HashMap<>();
  private final Map<String, Double> scales = new HashMap<>();

  private BalanceCheck() {}

  /** Of the last of a sequence of answers, given each measurement's error by name. */
  static BalanceCheck of(
      List<GridResult> answers, ToDoubleFunction<String> errors, double tolerance) {
    GridResult answer = answers.get(answers.size() - 1);
    Observation last = answer.observation();
    Map<String, Double> before = new HashMap<>();
    for (Balance balance : answers.get(Math.max(0, answers.size() - 2)).observation().balances()) {
      before.put(balance.name(), balance.imbalance());
    }
    BalanceCheck check = new BalanceCheck();
    last.measurements().forEach(one -> check.scales.put(one.name(), one.scale()));
    for (Balance balance : last.balances()) {
      double sides =
          errors.applyAsDouble(balance.measurement(balance.one()).name())
              + errors.applyAsDouble(balance.measurement(balance.other()).name());
      double change =
          balance.imbalance() - before.getOrDefault(balance.name(), balance.imbalance());
      double error =
          Math.max(sides / balance.scale(), CHANGES_TO_COME * Math.abs(change))
              + RATE_ERROR * answer.distance();
      check.balanceErrors.put(balance.name(), error);
      if (Math.abs(balance.imbalance()) > tolerance + ESTIMATES * error) {
        check.failed.add(balance);
      }
    }
    return check;
  }

  /** The largest relative imbalance among those that fail; 0 if none does. */
  double worst() {
    return failed.stream().mapToDouble(balance -> Math.abs(balance.imbalance())).max().orElse(0);
  }

  /**
   * The quantities: each balance with the error that it was judged by, and the others with no
   * relative error below the imbalance of one that fails.
   */
  List<Quantity> widened(List<Quantity> quantities) {
    double worst = worst();
    List<Quantity> widened = new ArrayList<>();
    for (Quantity one : quantities) {
      double least = worst == 0 ? 0 : worst * scales.getOrDefault(one.name(), 0.0);
      widened.add(
          new Quantity(
              one.name(),
              one.value(),
              balanceErrors.getOrDefault(one.name(), Math.max(one.error(), least))));
    }
    return List.copyOf(widened);
  }

  /** One for each balance that fails. */
  List<String> warnings() {
    return failed.stream().map(BalanceCheck::warning).toList();
  }

  private static String warning(Balance balance) {
    int digits = 3 + (int) Math.max(0, -Math.log10(Math.abs(balance.imbalance())));
    return balance.name()
        + " fails: "
        + balance.one().meaning()
        + " is "
        + Numbers.rounded(balance.one().value(), digits)
        + ", but "
        + balance.other().meaning()
        + " is "
        + Numbers.rounded(balance.other().value(), digits)
        + ". The grids miss part of the problem, such as a narrow load or source, or a thin layer;"
        + " widen that feature, or give method.grid enough nodes to resolve it";
  }
}
