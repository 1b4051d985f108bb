package dev.previewnvim.nvim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.previewnvim.rpc.Handle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BinderTest {
  record Inner(Path file) {}

  record Outer(
      int lineCount,
      double zoom,
      boolean shown,
      int buffer,
      List<@Nullable Inner> parts,
      Map<String, @Nullable Object> rest,
      @Nullable Inner absent) {}

  @Test
  void bindsEveryKindOfPlainValue() {
    Map<String, @Nullable Object> rest = Collections.singletonMap("nothing", null);
    Map<String, Object> plain =
        Map.of(
            "line_count",
            3L,
            "zoom",
            1.5,
            "shown",
            true,
            "buffer",
            new Handle((byte) 0, 7),
            "parts",
            Arrays.asList(Map.of("file", "a.md"), null),
            "rest",
            rest,
            "absent",
            List.of());

    List<@Nullable Inner> parts = Arrays.asList(new Inner(Path.of("a.md")), null);
    assertThat(Binder.bind(plain, Outer.class))
        .isEqualTo(new Outer(3, 1.5, true, 7, parts, rest, null));
  }

  @Test
  void bindsNilToTheDefaultOfTheType() {
    assertThat(Binder.bind(null, Inner.class)).isNull();
    assertThat(Binder.bind(null, int.class)).isEqualTo(0);
  }

  @Test
  void refusesAValueThatDoesNotFit() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Binder.bind(Map.of("line_count", "many"), Outer.class))
        .withMessageContaining("many");
  }
}
