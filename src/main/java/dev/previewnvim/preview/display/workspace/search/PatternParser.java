package dev.previewnvim.preview.display.workspace.search;

import dev.previewnvim.preview.display.workspace.search.PatternScanner.Item;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Translates one pattern by the grammar in {@code :help pattern}. */
final class PatternParser {
  private static final int MAX_DEPTH = 50;
  private static final String ENDS_OF_CONCAT = "|&)" + PatternScanner.END;
  private static final String MULTIS = "*+=?{@";

  private static final Pattern COUNT = Pattern.compile("(-?)(\\d{0,6})(,?)(\\d{0,6})\\\\?}");
  private static final Pattern LOOK = Pattern.compile("<?[=!]|>");

  /** Matches the rest of an unknown item, so that a message can quote all of it. */
  private static final Pattern REST = Pattern.compile("[<>]?[.']?\\d*+.?");

  private static final RegexPiece START = RegexPiece.zeroWidth("\\A");
  private static final RegexPiece END = RegexPiece.zeroWidth("\\z");

  private final PatternScanner scanner;
  private final List<String> startGroups = new ArrayList<>();
  private final BitSet closedGroups = new BitSet();
  private int groups;
  private int depth;

  PatternParser(PatternScanner scanner) {
    this.scanner = scanner;
  }

  RegexPiece parse() {
    RegexPiece whole = branches();
    Item last = scanner.next();
    if (last.isOneOf(")")) {
      throw scanner.refusal(last.start(), "closes no group");
    }
    return whole;
  }

  /** Returns the names of the empty groups that stand for {@code \zs}. */
  List<String> startGroups() {
    return List.copyOf(startGroups);
  }

  private boolean skip(String sign) {
    return scanner.peek().isOneOf(sign) && scanner.next().special();
  }

  private RegexPiece branches() {
    List<RegexPiece> branches = new ArrayList<>();
    do {
      List<RegexPiece> parts = new ArrayList<>();
      RegexPiece last = concat();
      for (; skip("&"); last = concat()) {
        parts.add(RegexPiece.zeroWidth("(?=" + last.regex() + ")"));
      }
      parts.add(last);
      branches.add(RegexPiece.sequence(parts));
    } while (skip("|"));
    return RegexPiece.anyOf(branches);
  }

  private RegexPiece concat() {
    List<RegexPiece> pieces = new ArrayList<>();
    boolean afterNewline = false;
    while (!scanner.peek().isOneOf(ENDS_OF_CONCAT)) {
      Item item = scanner.next();
      boolean atStart = pieces.isEmpty();
      if (item.isOneOf("^") && (atStart || afterNewline || scanner.anchorsAnywhere())) {
        pieces.add(scanner.peek().isOneOf("*") ? START : withMulti(START));
      } else if (item.isOneOf("*") && (atStart || pieces.equals(List.of(START)))) {
        pieces.add(withMulti(RegexPiece.literal('*')));
      } else {
        pieces.add(withMulti(atom(item)));
      }
      afterNewline = item.isOneOf("n");
    }
    return RegexPiece.sequence(pieces);
  }

  private RegexPiece withMulti(RegexPiece atom) {
    if (!scanner.peek().isOneOf(MULTIS)) {
      return atom;
    }
    Item multi = scanner.next();
    return switch (multi.point()) {
      case '*' -> atom.repeated(0, RegexPiece.UNLIMITED, false);
      case '+' -> atom.repeated(1, RegexPiece.UNLIMITED, false);
      case '{' -> counted(atom, multi);
      case '@' -> lookaround(atom, multi);
      default -> atom.repeated(0, 1, false);
    };
  }

  private RegexPiece counted(RegexPiece atom, Item brace) {
    MatchResult count = scanner.take(COUNT);
    if (count == null || (count.group(3).isEmpty() && !count.group(4).isEmpty())) {
      throw scanner.refusal(brace.start(), "needs counts below a million and a }, as in {1,3}");
    }
    String upper = count.group(count.group(3).isEmpty() ? 2 : 4);
    int min = count.group(2).isEmpty() ? 0 : Integer.parseInt(count.group(2));
    int max = upper.isEmpty() ? RegexPiece.UNLIMITED : Integer.parseInt(upper);
    return atom.repeated(Math.min(min, max), Math.max(min, max), !count.group(1).isEmpty());
  }

  private RegexPiece lookaround(RegexPiece atom, Item sign) {
    MatchResult look = scanner.take(LOOK);
    if (look == null) {
      throw unsupported(sign);
    } else if (look.group().equals(">")) {
      return atom.between("(?>", ")");
    } else if (look.group().startsWith("<") && !atom.bounded()) {
      throw scanner.refusal(sign.start(), "needs a limit to what it looks behind at, as in {,20}");
    }
    return RegexPiece.zeroWidth("(?" + look.group() + atom.regex() + ")");
  }

  private RegexPiece atom(Item item) {
    if (!item.special()) {
      return RegexPiece.literal(item.point());
    } else if (item.isOneOf(MULTIS)) {
      throw scanner.refusal(item.start(), "follows nothing that it can apply to");
    } else if (item.isOneOf("123456789")) {
      return backReference(item);
    }
    return switch (item.point()) {
      case '^', 'n', 'r', 't', 'e', 'b' -> RegexPiece.literal(CharacterSets.control(item.point()));
      case '$' ->
          scanner.anchorsAnywhere() || scanner.peek().isOneOf(ENDS_OF_CONCAT + "n")
              ? END
              : RegexPiece.literal('$');
      case '<' -> RegexPiece.zeroWidth(CharacterSets.WORD_START);
      case '>' -> RegexPiece.zeroWidth(CharacterSets.WORD_END);
      case '(' -> capture(item);
      case '%' -> percent(item);
      case 'z' -> edgeOfMatch(item);
      case '_' -> set(item, scanner.nextCharacter(), true);
      case '~' ->
          throw scanner.refusal(item.start(), "is not supported in a table: [~] finds a tilde");
      default -> set(item, item.point(), false);
    };
  }

  private RegexPiece set(Item item, int sign, boolean withNewline) {
    RegexPiece set =
        switch (sign) {
          case '^' -> START;
          case '$' -> END;
          case '.' -> RegexPiece.set(".");
          case '[' -> CharacterSets.collection(scanner, withNewline);
          default -> CharacterSets.ofLetter(sign, withNewline);
        };
    if (set == null && sign != '[') {
      throw scanner.refusal(item.start(), "is not supported in a table");
    }
    return set == null ? RegexPiece.literal('[') : set;
  }

  private RegexPiece group(Item open) {
    int opened = scanner.position();
    if (++depth > MAX_DEPTH) {
      throw scanner.refusal(open.start(), "is nested more than " + MAX_DEPTH + " deep");
    }
    RegexPiece inside = branches();
    if (!skip(")")) {
      scanner.moveTo(opened);
      throw scanner.refusal(open.start(), "is never closed");
    }
    depth--;
    return inside;
  }

  /** The empty group after a capture lets a back reference tell whether the capture has matched. */
  private RegexPiece capture(Item open) {
    int number = ++groups;
    RegexPiece inside = group(open);
    closedGroups.set(number);
    return inside.between("(?<text" + number + ">", ")(?<set" + number + ">)");
  }

  /** In Vim, a reference to a group that has not matched is the empty text. */
  private RegexPiece backReference(Item digit) {
    int number = digit.point() - '0';
    if (!closedGroups.get(number)) {
      throw scanner.refusal(digit.start(), "refers to no group before it");
    }
    String regex = "(?:\\k<text" + number + ">|(?!\\k<set" + number + ">))";
    return new RegexPiece(regex, RegexPiece.Kind.OTHER, "", false);
  }

  private RegexPiece percent(Item item) {
    MatchResult code = scanner.take(CharacterSets.CODE);
    if (code != null) {
      return RegexPiece.literal(CharacterSets.decode(code.group(), scanner, item.start()));
    }
    int position = scanner.position();
    return switch (scanner.nextCharacter()) {
      case '(' -> group(item).between("(?:", ")");
      case '^' -> START;
      case '$' -> END;
      default -> {
        scanner.moveTo(position);
        throw unsupported(item);
      }
    };
  }

  private RegexPiece edgeOfMatch(Item item) {
    int letter = scanner.nextCharacter();
    if (letter == 'e') {
      return RegexPiece.zeroWidth("");
    } else if (letter != 's') {
      throw scanner.refusal(item.start(), "is not supported in a table");
    }
    String name = "start" + startGroups.size();
    startGroups.add(name);
    return RegexPiece.zeroWidth("(?<" + name + ">)");
  }

  private Refusal unsupported(Item item) {
    scanner.take(REST);
    return scanner.refusal(item.start(), "is not supported in a table");
  }
}
