package org.irbf.equation.internal;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NotationTest {
  @Property(seed = "1", tries = 1000)
  void aFormulaHasTheValueThatJavaGivesIt(@ForAll long seed) {
    new ParserFuzzer(seed).checkValue();
  }

  @Property(seed = "2", tries = 1000)
  void aDamagedEquationIsReadOrRefused(@ForAll long seed) {
    new ParserFuzzer(seed).checkDamaged();
  }
}
