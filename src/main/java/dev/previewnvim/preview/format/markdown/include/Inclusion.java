package dev.previewnvim.preview.format.markdown.include;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place in a line where a tool puts in the text of another file.
 *
 * @param folders in which the name is looked for
 * @param fence the info string of the listing that holds the text, or null if it is Markdown
 * @param isOptional it may be only an example of the syntax, which stays as it is if nothing is
 *     found
 */
record Inclusion(
    int start,
    int end,
    String name,
    List<Path> folders,
    Selection selection,
    @Nullable String fence,
    boolean isOptional) {}
