package dev.previewnvim.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Serves {@code rpcrequest} and {@code rpcnotify} under this name. The method takes the call's
 * arguments. Several plugins may listen to one name, such as {@code nvim_buf_lines_event}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Request {
  String name();

  /** Whether Neovim waits for the method, and gets its result or its exception. */
  boolean sync() default true;
}
