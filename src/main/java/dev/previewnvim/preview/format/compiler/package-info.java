/**
 * What the formats with an outside compiler share. Each has a converter, a scan of its sources and
 * a pure parser of what the compiler prints.
 *
 * <p>Sources are scanned and not traced, since few compilers can list what they read. One scan
 * serves the watch, the search for the main file, and the check that no result replaces an input.
 * No build asks for a version: the options are those that all supported versions take.
 */
package dev.previewnvim.preview.format.compiler;
