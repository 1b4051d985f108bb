package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method as the handler of a Vimscript function. The method takes the list of the
 * function's arguments, and then the value of {@link #eval} if that is set.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Function {
  String name();

  /** A Vimscript expression, evaluated when the function is called. */
  String eval() default "";

  /** Whether Neovim waits for the method to finish, and receives its result or its exception. */
  boolean sync() default true;
}
