/**
 * Code shared by the formats that run an external compiler. Each such format has a converter, a
 * scanner of its sources and a pure parser of the compiler's output.
 *
 * <p>Inputs are found by scanning the sources, since few compilers can list the files that they
 * read. The same scan serves the watch, the search for the main file, and the check that no result
 * replaces an input. No build asks for the compiler's version, since only options that all
 * supported versions accept are used.
 */
package dev.previewnvim.preview.format.compiler;
