package dev.previewnvim.preview.format.latex.log;

import dev.previewnvim.preview.format.latex.project.EngineNeed;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Detects from the errors of a failed build that the document needs another engine. */
public final class LoggedNeeds {
  private static final Pattern XE = Pattern.compile("(?i)\\bxe(?:la)?tex\\b");
  private static final Pattern LUA = Pattern.compile("(?i)\\blua(?:la|hb)?tex\\b");
  private static final Pattern DEMAND =
      Pattern.compile("(?i)\\b(?:requir|need|must|only|use\\b|run\\b|compile|switch)");
  private static final Pattern SENDER = Pattern.compile("([\\w.-]++): ");
  private static final Pattern PRIMITIVE =
      Pattern.compile(
          "Undefined control sequence (\\\\(?:directlua|latelua|luatex\\w*+|(XeTeX)\\w++))");

  /**
   * Matches the errors of ctex under pdfTeX, where it needs fonts and packages that few systems
   * have.
   */
  private static final Pattern CTEX =
      Pattern.compile("CTeX fontset .{1,99} unavailable|\\(in ctex-engine-pdftex");

  /**
   * Matches the notice that the iftex package prints on the terminal when it stops TeX. It logs no
   * error.
   */
  private static final Pattern BANNER =
      Pattern.compile("(?m)^ \\* (\\w[\\w ]{0,40} is required to compile this document)");

  private LoggedNeeds() {}

  /**
   * Returns the first need in {@code errors} or {@code output} that {@code engine} does not meet.
   */
  public static Optional<EngineNeed> of(String engine, List<String> errors, String output) {
    return Stream.concat(errors.stream(), BANNER.matcher(output).results().map(m -> m.group(1)))
        .flatMap(error -> in(error, engine).stream())
        .filter(need -> !need.engines().contains(engine))
        .findFirst();
  }

  private static Optional<EngineNeed> in(String error, String engine) {
    Matcher primitive = PRIMITIVE.matcher(error);
    Matcher font = LogMessage.NO_FONT.matcher(error);
    if (primitive.lookingAt()) {
      List<String> engines = primitive.group(2) == null ? EngineNeed.LUA : EngineNeed.XE;
      return Optional.of(new EngineNeed(engines, "it uses " + primitive.group(1)));
    }
    // If XeTeX lacks a font, LuaTeX is tried: XeTeX finds only the system's fonts by name, while
    // LuaTeX also finds those installed with TeX.
    if (font.find() && engine.equals("xelatex")) {
      return Optional.of(new EngineNeed(EngineNeed.LUA, "xelatex lacks the font " + font.group(1)));
    }
    if (CTEX.matcher(error).find()) {
      return Optional.of(new EngineNeed(EngineNeed.UNICODE, "it uses ctex"));
    }
    boolean xe = XE.matcher(error).find();
    boolean lua = LUA.matcher(error).find();
    if (!(xe || lua) || !DEMAND.matcher(error).find()) {
      return Optional.empty();
    }
    Matcher sender = SENDER.matcher(error);
    return Optional.of(
        new EngineNeed(
            xe && lua ? EngineNeed.UNICODE : xe ? EngineNeed.XE : EngineNeed.LUA,
            sender.lookingAt()
                ? "it uses " + sender.group(1)
                : "a class or a package asks for it"));
  }
}
