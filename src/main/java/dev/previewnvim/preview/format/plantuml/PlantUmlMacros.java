package dev.previewnvim.preview.format.plantuml;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.render.Limits;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import net.sourceforge.plantuml.DefinitionsContainer;
import net.sourceforge.plantuml.preproc.Defines;
import net.sourceforge.plantuml.text.StringLocated;
import net.sourceforge.plantuml.tim.EaterException;
import net.sourceforge.plantuml.tim.TContext;
import net.sourceforge.plantuml.tim.TFunctionType;
import net.sourceforge.plantuml.tim.TMemory;
import net.sourceforge.plantuml.tim.TMemoryGlobal;
import net.sourceforge.plantuml.tim.TMemoryLocal;
import net.sourceforge.plantuml.tim.expression.TValue;
import org.jspecify.annotations.Nullable;

/**
 * PlantUML's preprocessor, with limits on size and work. Text can grow only when it is read from a
 * variable, returned by a function or expanded in a line, so these three operations are counted,
 * and expansion stops before the heap is full.
 */
final class PlantUmlMacros extends TContext {
  private static final int MAX_STEPS = 2_000_000;
  private static final int MAX_LINES = 200_000;
  private static final long MAX_HANDLED_CHARACTERS = 100_000_000;
  private static final String ENDLESS = "the diagram's macros do not come to an end";
  private static final String TOO_LARGE =
      "the diagram is too large to preview: its macros make more than "
          + Limits.MAX_CHARACTERS
          + " characters";

  /**
   * Thrown when a limit is exceeded. It is an {@link Error} because PlantUML swallows or rewords
   * every {@link Exception}.
   */
  private static final class LimitExceeded extends Error {
    private static final long serialVersionUID = 1L;

    LimitExceeded(String message) {
      super(message, null, false, false);
    }
  }

  private final Defines defines;
  private final BooleanSupplier abandoned;
  private long handled;
  private long expansions;

  PlantUmlMacros(DefinitionsContainer container, Defines defines, BooleanSupplier abandoned) {
    super(container.getPathSystem(), defines.getEnvironment(), UTF_8, container);
    this.defines = defines;
    this.abandoned = abandoned;
  }

  /** Returns the diagram's lines with includes and macros expanded. */
  List<StringLocated> expand(List<StringLocated> source) throws EaterException {
    try {
      TMemory memory = new Globals();
      defines.copyTo(memory, source.get(0));
      executeLines(memory, source, null, false);
    } catch (LimitExceeded e) {
      throw new EaterException(e.getMessage(), Iterables.getLast(getDebug(), source.get(0)));
    }
    if (getResultList().stream().mapToLong(StringLocated::length).sum() > Limits.MAX_CHARACTERS) {
      throw new EaterException(TOO_LARGE, source.get(0));
    }
    return getResultList();
  }

  @Override
  public @Nullable TValue executeLines(
      TMemory memory, List<StringLocated> body, @Nullable TFunctionType type, boolean special)
      throws EaterException {
    return counted(super.executeLines(memory, body, type, special));
  }

  @Override
  public @Nullable String applyFunctionsAndVariables(TMemory memory, StringLocated line)
      throws EaterException {
    expansions++;
    String text = super.applyFunctionsAndVariables(memory, line);
    count(text == null ? 0 : text.length());
    return text;
  }

  private @Nullable TValue counted(@Nullable TValue value) {
    count(value == null ? 0 : value.toString().length());
    return value;
  }

  private void count(int characters) {
    handled += characters;
    if (characters > Limits.MAX_CHARACTERS) {
      throw new LimitExceeded(TOO_LARGE);
    }
    if (handled > MAX_HANDLED_CHARACTERS
        || Math.max(expansions, getDebug().size()) > MAX_STEPS
        || getResultList().size() > MAX_LINES
        || abandoned.getAsBoolean()) {
      throw new LimitExceeded(ENDLESS);
    }
  }

  private final class Globals extends TMemoryGlobal {
    @Override
    public @Nullable TValue getVariable(String name) {
      return counted(super.getVariable(name));
    }

    @Override
    public TMemory forkFromGlobal(Map<String, TValue> arguments) {
      return new Locals(this, arguments);
    }
  }

  private final class Locals extends TMemoryLocal {
    private final Globals globals;

    Locals(Globals globals, Map<String, TValue> arguments) {
      super(globals, arguments);
      this.globals = globals;
    }

    @Override
    public @Nullable TValue getVariable(String name) {
      return counted(super.getVariable(name));
    }

    @Override
    public TMemory forkFromGlobal(Map<String, TValue> arguments) {
      return globals.forkFromGlobal(arguments);
    }
  }
}
