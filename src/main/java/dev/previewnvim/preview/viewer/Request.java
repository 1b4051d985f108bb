package dev.previewnvim.preview.viewer;

import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * What a viewer's command line is made from.
 *
 * @param window the process of the viewer that we started, while it runs
 */
record Request(String program, Path pdf, InverseCommand inverse, OptionalLong window) {}
