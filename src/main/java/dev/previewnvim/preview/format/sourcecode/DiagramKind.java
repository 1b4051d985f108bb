package dev.previewnvim.preview.format.sourcecode;

import java.util.Optional;
import java.util.regex.Pattern;

/** The languages of the diagrams that can appear within another text. */
public enum DiagramKind {
  MERMAID,
  PLANTUML,
  GRAPHVIZ,
  TYPST;

  private static final Pattern GRAPH =
      Pattern.compile(
          "(?i)\\s*+(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"[^\"]*+\"|\\w++)?\\s*+\\{");
  private static final Pattern CHART =
      Pattern.compile(
          "\\s*+(?:---\\n|%%|(?:graph|flowchart|gantt|pie|journey|mindmap|timeline|kanban|gitGraph|quadrantChart|C4[A-Z]\\w++|[a-z]++Diagram(?:-v2)?|[a-z]++-beta|xychart|sankey|packet|block)\\b(?![(.]| *+[:=]\\s*\\S))");

  /** Returns the kind for the language name of a fence or a block, which must be in lower case. */
  public static Optional<DiagramKind> named(String language) {
    return switch (language) {
      case "mermaid" -> Optional.of(MERMAID);
      case "plantuml", "puml" -> Optional.of(PLANTUML);
      case "dot", "graphviz" -> Optional.of(GRAPHVIZ);
      default -> Optional.empty();
    };
  }

  /** Guesses the kind from the first words of a diagram's source. */
  static Optional<DiagramKind> of(String source) {
    if (source.stripLeading().startsWith("@start")) {
      return Optional.of(PLANTUML);
    } else if (GRAPH.matcher(source).lookingAt()) {
      return Optional.of(GRAPHVIZ);
    }
    return CHART.matcher(source).lookingAt() ? Optional.of(MERMAID) : Optional.empty();
  }
}
