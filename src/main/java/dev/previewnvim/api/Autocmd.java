package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method as the handler of an autocommand. If {@link #eval} is set, the method takes its
 * value as the only argument.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Autocmd {
  /** The name of the event, or several names separated by commas. */
  String event();

  String pattern() default "*";

  /** A Vimscript expression, evaluated when the event fires. */
  String eval() default "";

  /** Whether Neovim waits for the method to finish, and receives its result or its exception. */
  boolean sync() default false;
}
