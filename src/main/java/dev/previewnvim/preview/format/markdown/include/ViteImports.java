package dev.previewnvim.preview.format.markdown.include;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import dev.previewnvim.preview.format.markdown.dialect.Site;
import dev.previewnvim.preview.format.markdown.syntax.FenceTracker;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds VitePress's {@code <<< @/file#region{1,3 lang} [title]} and {@code <!--@include:
 * ./part.md{3,}-->}.
 */
final class ViteImports implements IncludeSyntax {

  private static final Pattern CODE =
      Pattern.compile(
          "[ \\t]*+(<<<) *+([^#{]{1,500}?)(?:#([\\w-]++))? ?(?:\\{([\\d,-]*+) ?([^}]*+)})? ?(\\[[^\\]]*+])? *+");
  private static final Pattern PART =
      Pattern.compile(
          "<!--\\s*+@include:\\s*+([^#{<]{1,500}?)(?:#([\\w-]++))?(?:\\{(\\d*+),(\\d*+)})?\\s*+-->");

  private final Site site;
  private final Path folder;

  private final FenceTracker fences = new FenceTracker();

  ViteImports(Site site, Path folder) {
    this.site = site;
    this.folder = folder;
  }

  @Override
  public Optional<Inclusion> find(String line, int from) {
    boolean inListing = from == 0 ? fences.readLine(line) : fences.isOpen();
    Matcher code = CODE.matcher(line);
    if (from == 0 && !inListing && line.contains("<<<") && code.matches()) {
      String name = code.group(2).strip();
      String language =
          Strings.isNullOrEmpty(code.group(5))
              ? name.substring(name.lastIndexOf('.') + 1)
              : code.group(5);
      String label =
          requireNonNullElse(code.group(6), "[" + name.substring(name.lastIndexOf('/') + 1) + "]");
      String info = language + " {" + Strings.nullToEmpty(code.group(4)) + "} " + label;
      return Optional.of(
          named(
              name,
              code.start(1),
              line.length(),
              new Selection(Strings.nullToEmpty(code.group(3)), List.of()),
              info,
              false));
    }
    Matcher part = PART.matcher(line);
    if (!line.contains("@include:") || !part.find(from)) {
      return Optional.empty();
    }
    Selection selection =
        new Selection(
            Strings.nullToEmpty(part.group(2)),
            part.group(3) == null ? List.of() : List.of(part.group(3) + ":" + part.group(4)));
    return Optional.of(
        named(
            part.group(1),
            part.start(),
            part.end(),
            selection,
            null,
            inListing || line.contains("`")));
  }

  private Inclusion named(
      String name,
      int start,
      int end,
      Selection selection,
      @Nullable String info,
      boolean isOptional) {
    boolean isFromRoot = name.startsWith("@");
    return new Inclusion(
        start,
        end,
        isFromRoot ? name.replaceFirst("^@/?", "") : name,
        isFromRoot ? site.snippets : List.of(folder),
        selection,
        info,
        isOptional);
  }
}
