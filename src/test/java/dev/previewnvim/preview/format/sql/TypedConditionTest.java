package dev.previewnvim.preview.format.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.sqlite.sql.SqliteDialect;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypedConditionTest {
  private static String conditionOf(String typed) {
    return TypedCondition.of(typed, "day", List.of("day", "n"), SqliteDialect.INSTANCE);
  }

  @Test
  void aBareDateIsNoSubtraction() {
    assertThat(conditionOf("> 2024-01-31")).isEqualTo("day > '2024-01-31'");
    assertThat(conditionOf("between 2024-01 and 2024-02-01 10:30"))
        .isEqualTo("day between '2024-01' and '2024-02-01 10:30'");
    assertThat(conditionOf("n < 2024-50 and day <> '2024-01-31'"))
        .isEqualTo("n < 2024-50 and day <> '2024-01-31'");
  }
}
