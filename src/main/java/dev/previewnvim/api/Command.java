package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method as the handler of an Ex command. The method's parameters are, in this order: the
 * command's arguments, the {@link Range}, the bang, and the value of {@link #eval}. A parameter is
 * present only if the annotation declares the matching option.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Command {
  String name();

  /** How many arguments the command takes, as in {@code :command-nargs}. Empty means none. */
  String nargs() default "";

  /**
   * The command's default range: "." for the current line, "%" for the whole buffer, or empty if
   * the command takes no range.
   */
  String range() default "";

  boolean bang() default false;

  /** Whether a {@code |} ends the command, so that another command may follow on the same line. */
  boolean bar() default false;

  /** How the command's arguments are completed, as in {@code :command-complete}. */
  String complete() default "";

  /** A Vimscript expression, evaluated when the command runs. */
  String eval() default "";

  /** Whether Neovim waits for the method to finish, and receives its result or its exception. */
  boolean sync() default false;
}
