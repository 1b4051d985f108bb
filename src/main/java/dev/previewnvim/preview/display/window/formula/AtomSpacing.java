package dev.previewnvim.preview.display.window.formula;

import dev.previewnvim.preview.display.window.formula.Atom.Kind;
import dev.previewnvim.preview.display.window.formula.Atom.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToIntFunction;

/** Joins atoms, with TeX's spaces between them and parentheses around fractions that need them. */
final class AtomSpacing {
  private AtomSpacing() {}

  /**
   * Joins the atoms into one.
   *
   * @param tight whether the atoms are in a script, where operators have no spaces around them
   */
  static Atom join(List<Atom> list, boolean tight, ToIntFunction<String> width) {
    if (list.size() <= 1) {
      return list.isEmpty() ? Atom.EMPTY : list.get(0);
    }
    List<Atom> atoms = new ArrayList<>();
    List<Integer> spaces = new ArrayList<>(List.of(0));
    for (Atom atom : list) {
      if (atom.kind() == Kind.SPACE) {
        spaces.set(
            atoms.size(), Math.min(4, Math.max(spaces.get(atoms.size()), atom.text().length())));
      } else {
        atoms.add(atom);
        spaces.add(0);
      }
    }
    pairBars(atoms);
    Shape shape = shape(atoms);
    markSigns(atoms);
    for (int i = 0; i < atoms.size(); i++) {
      if (atoms.get(i).shape() == Shape.FRACTION && needsParentheses(atoms, spaces, i, tight)) {
        atoms.set(i, atoms.get(i).parenthesized());
      }
    }
    StringBuilder text = new StringBuilder();
    List<TextBox> boxes = new ArrayList<>();
    int boxed = 0;
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      boolean spaced = i > 0 && isSpaced(atoms.get(i - 1), atom, tight);
      boolean hasSpace =
          atom.text().startsWith(" ") || (i > 0 && atoms.get(i - 1).text().endsWith(" "));
      text.append(
          " ".repeat(Math.max(0, Math.max(spaces.get(i), spaced ? 1 : 0) - (hasSpace ? 1 : 0))));
      if (atom.box() != null) {
        boxes.add(TextBox.of(text.substring(boxed), width));
        boxes.add(atom.box());
        boxed = text.length() + atom.text().length();
      }
      text.append(atom.text());
    }
    text.append(" ".repeat(spaces.get(atoms.size())));
    if (boxes.isEmpty()) {
      return Atom.of(shape, text.toString());
    }
    boxes.add(TextBox.of(text.substring(boxed), width));
    return new Atom(Kind.ORDINARY, shape, text.toString(), TextBox.beside(boxes), List.of());
  }

  /** Makes brackets of the vertical bars that form a pair, as in |x|. */
  private static void pairBars(List<Atom> atoms) {
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      if (isBar(atom)) {
        if (!open.isEmpty()
            && isBar(atoms.get(open.getFirst()))
            && atom.text().startsWith(atoms.get(open.getFirst()).text())
            && open.getFirst() < i - 1
            && atoms.get(i - 1).endsOperand()) {
          int first = open.pop();
          atoms.set(first, atoms.get(first).as(Kind.OPEN));
          atoms.set(i, atom.as(Kind.CLOSE));
        } else {
          open.push(i);
        }
      } else if (atom.kind() == Kind.OPEN) {
        open.push(i);
      } else if (atom.kind() == Kind.CLOSE && !isPostfix(atom)) {
        boolean closed = false;
        while (!closed && !open.isEmpty()) {
          closed = atoms.get(open.pop()).kind() == Kind.OPEN;
        }
      }
    }
  }

  private static boolean isBar(Atom atom) {
    return atom.kind() == Kind.ORDINARY
        && atom.shape() != Shape.FRACTION
        && (atom.text().startsWith("|") || atom.text().startsWith("‖"))
        && atom.text().indexOf(atom.text().charAt(0), 1) < 0;
  }

  private static boolean isPostfix(Atom atom) {
    return atom.text().startsWith("!") || atom.text().startsWith("?");
  }

  /** Takes the spaces from the binary operators that lack an operand, such as a leading minus. */
  private static void markSigns(List<Atom> atoms) {
    boolean afterOperand = false;
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      Kind next = i + 1 < atoms.size() ? atoms.get(i + 1).kind() : Kind.CLOSE;
      if (atom.kind() == Kind.BINARY) {
        if (next == Kind.CLOSE || next == Kind.RELATION || next == Kind.PUNCTUATION) {
          atoms.set(i, atom.as(Kind.ORDINARY));
        } else if (!afterOperand) {
          // A sign is spaced like an opening bracket.
          atoms.set(i, atom.as(Kind.OPEN));
        }
      }
      afterOperand = atom.endsOperand();
    }
  }

  private static Shape shape(List<Atom> atoms) {
    int depth = 0;
    int factors = 0;
    Shape last = Shape.UNIT;
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      Kind kind = atom.kind();
      if (kind == Kind.CLOSE) {
        depth -= isPostfix(atom) ? 0 : 1;
        last = isPostfix(atom) ? Shape.POWER : atom.shape();
        if (depth < 0) {
          return Shape.SUM;
        }
      } else if (depth == 0 && !atom.text().isEmpty()) {
        boolean isCall =
            kind == Kind.FUNCTION && i + 1 < atoms.size() && startsBracket(atoms.get(i + 1));
        boolean isSign = kind == Kind.BINARY && i == 0;
        if (atom.shape() == Shape.SUM
            || atom.text().equals("/")
            || !(kind == Kind.ORDINARY || kind == Kind.OPEN || isCall || isSign)) {
          return Shape.SUM;
        }
        if (atom.shape() == Shape.FRACTION && atoms.size() > 1) {
          return Shape.SUM;
        }
        factors += isCall ? 0 : 1;
        last = atom.shape();
      }
      depth += kind == Kind.OPEN ? 1 : 0;
    }
    return depth > 0 ? Shape.SUM : factors > 1 ? Shape.PRODUCT : last;
  }

  private static boolean startsBracket(Atom atom) {
    return (atom.kind() == Kind.OPEN || atom.shape() != Shape.FRACTION)
        && (atom.text().startsWith("(") || atom.text().startsWith("["));
  }

  private static boolean needsParentheses(
      List<Atom> atoms, List<Integer> spaces, int at, boolean tight) {
    int left = at - 1;
    while (left >= 0 && atoms.get(left).text().isEmpty()) {
      left--;
    }
    int right = at + 1;
    while (right < atoms.size() && atoms.get(right).text().isEmpty()) {
      right++;
    }
    if (left >= 0 && spaces.get(at) < 2) {
      Atom before = atoms.get(left);
      if (before.kind() == Kind.FUNCTION
          ? !before.text().startsWith("lim")
          : before.text().equals("÷") || (before.endsOperand() && !before.text().endsWith(" "))) {
        return true;
      }
    }
    if (right == atoms.size() || spaces.get(right) >= 2) {
      return false;
    }
    Atom after = atoms.get(right);
    return switch (after.kind()) {
      case ORDINARY -> !after.text().startsWith(" ") && !after.text().equals(".");
      case OPEN, FUNCTION, LARGE_OPERATOR -> true;
      case BINARY -> tight && !"+−±∓".contains(after.text());
      case CLOSE -> isPostfix(after);
      case RELATION, PUNCTUATION, SPACE -> false;
    };
  }

  private static boolean isSpaced(Atom before, Atom after, boolean tight) {
    Kind left = before.kind();
    Kind right = after.kind();
    if (left == Kind.OPEN || right == Kind.PUNCTUATION || right == Kind.CLOSE) {
      return false;
    }
    if (left == Kind.RELATION && right == Kind.RELATION) {
      return !tight && before.shape() != Shape.UNIT;
    }
    if (left == Kind.RELATION || left == Kind.BINARY || left == Kind.PUNCTUATION) {
      return !tight || before.shape() == Shape.OPEN_ENDED;
    }
    if (right == Kind.RELATION || right == Kind.BINARY) {
      return !tight;
    }
    if (after.text().isEmpty()
        || before.text().isEmpty()
        || after.text().equals(".")
        || after.text().equals("/")) {
      return false;
    }
    if (left == Kind.FUNCTION) {
      return !startsBracket(after)
          || before.text().startsWith("lim")
          || before.text().endsWith(")");
    }
    if (left == Kind.LARGE_OPERATOR || right == Kind.LARGE_OPERATOR || right == Kind.FUNCTION) {
      return !before.text().equals("/");
    }
    return (before.box() != null && after.box() != null)
        || (before.shape() == Shape.OPEN_ENDED
            && (LinearForms.hasRoot(before) || (right != Kind.OPEN && !startsBracket(after))));
  }
}
