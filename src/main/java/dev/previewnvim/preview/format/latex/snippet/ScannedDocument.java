package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.previewnvim.preview.format.latex.build.TexBuild;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.latex.project.ScannedSource;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One version of a document, seen from the file that holds the snippets. */
final class ScannedDocument {
  private static final int NO_BODY = Integer.MAX_VALUE;

  /**
   * The file that holds the snippets, under the path by which the document includes it. That path
   * may lead through a symbolic link.
   */
  final Path file;

  final ScannedSource source;
  final TexVocabulary vocabulary;

  private final TexBuild build;
  private final Outline outline;
  private final SourceScans scans;
  private final ListMultimap<Path, Reference> references;

  /** For each source, the offset from which its text belongs to the document's body. */
  private final Map<Path, Integer> bodies = new HashMap<>();

  private boolean inBody;

  ScannedDocument(TexBuild build, SourceScans scans) {
    this.build = build;
    this.outline = build.outline();
    this.scans = scans;
    this.file = nameOf(build.job().file());
    this.source = outline.scanOf(file);
    this.vocabulary = scans.vocabularyOf(outline);
    this.references = Multimaps.index(outline.references(), Reference::from);
    findBodies(outline.main());
  }

  private Path nameOf(Path wanted) {
    if (outline.code().containsKey(wanted)) {
      return wanted;
    }
    Path real = FilePaths.real(wanted);
    return outline.code().keySet().stream()
        .filter(known -> FilePaths.real(known).equals(real))
        .findFirst()
        .orElse(wanted);
  }

  private void findBodies(Path current) {
    int own = scans.factsOf(outline.scanOf(current)).bodyStart();
    bodies.put(current, own >= 0 ? own : inBody ? 0 : NO_BODY);
    for (Reference reference : references.get(current)) {
      Path target = reference.target();
      inBody |= own >= 0 && reference.offset() > own;
      if (target != null
          && reference.kind() == Reference.Kind.TEXT
          && outline.code().containsKey(target)
          && !bodies.containsKey(target)) {
        findBodies(target);
        if (inBody && own < 0) {
          bodies.merge(current, reference.offset(), Math::min);
        }
      }
    }
    inBody |= own >= 0;
  }

  /** Returns the offset at which the body begins in the job's file. It may lie beyond the end. */
  int bodyStart() {
    return bodyOf(file);
  }

  private int bodyOf(Path path) {
    if (outline.code().containsKey(path) && (inBody || !path.equals(outline.main()))) {
      return bodies.getOrDefault(path, NO_BODY);
    }
    // A file whose name comes from a macro, or a text with no preamble, is taken for body text.
    return FilePaths.extension(path).matches("sty|cls")
        ? NO_BODY
        : Math.max(0, scans.factsOf(outline.scanOf(path)).bodyStart());
  }

  List<TexPiece> pieces() {
    return scanOf(file).pieces();
  }

  private SourceScans.Scan scanOf(Path path) {
    return scans.scanOf(path, outline.scanOf(path), bodyOf(path), vocabulary);
  }

  /** Returns a source of hashes for the snippets of the job's file. */
  Prefix prefix(long seed) {
    Set<Path> seen = new HashSet<>(Set.of(file));
    if (!outline.code().containsKey(file)) {
      return new Prefix(file, TextDigest.mix(seed, hashOf(outline.main(), seen)), seen);
    }
    Deque<Reference> chain = new ArrayDeque<>();
    for (Path inner = file; !inner.equals(outline.main()); ) {
      Reference reference = outline.referenceTo(inner).orElse(null);
      if (reference == null || !seen.add(reference.from())) {
        break;
      }
      chain.push(reference);
      inner = reference.from();
    }
    long hash = seed;
    for (Reference reference : chain) {
      hash =
          new Prefix(reference.from(), hash, seen).hashFor(reference.offset(), reference.offset());
    }
    return new Prefix(file, hash, seen);
  }

  /** Returns the hash of a whole source and of the files that it names. */
  private long hashOf(Path path, Set<Path> seen) {
    long hash = seen.add(path) ? scanOf(path).hash().get() : 0;
    for (Reference reference : hash == 0 ? List.<Reference>of() : references.get(path)) {
      hash = TextDigest.mix(hash, hashOf(reference, seen));
    }
    return hash;
  }

  private long hashOf(Reference reference, Set<Path> seen) {
    Path target = reference.target();
    if (target == null || reference.kind() == Reference.Kind.DATABASE) {
      return 0;
    }
    return outline.code().containsKey(target)
        ? hashOf(target, seen)
        : TextDigest.mix(0, versionOf(build.job().sources(), target));
  }

  /** Returns a string that changes with the file's content, or with its unsaved text. */
  static String versionOf(Sources sources, Path path) {
    String unsaved = sources.unsaved().get(path);
    return unsaved != null ? unsaved : Fingerprint.identity(path);
  }

  /** Hashes all that TeX reads before the places of one file, which must come in order. */
  final class Prefix {
    private final TextDigest digest;
    private final List<Reference> named;
    private final Set<Path> seen;

    /** For each count of the file's references, the hash of the files that so many of them name. */
    private final List<Long> hashes = new ArrayList<>();

    private int passed;

    private Prefix(Path path, long before, Set<Path> seen) {
      ScannedSource scanned = outline.scanOf(path);
      this.digest =
          new TextDigest(
              scanned.text().text(),
              scanned.code(),
              bodyOf(path),
              scanOf(path).pieces(),
              vocabulary);
      this.named = references.get(path);
      this.seen = seen;
      hashes.add(before);
    }

    /**
     * Returns the hash of the text before {@code start}, and of the files named before {@code end}.
     */
    long hashFor(int start, int end) {
      while (passed < named.size() && named.get(passed).offset() < start) {
        passed++;
      }
      int count = passed;
      while (count < named.size() && named.get(count).offset() < end) {
        count++;
      }
      for (int index = hashes.size() - 1; index < count; index++) {
        hashes.add(TextDigest.mix(hashes.get(index), hashOf(named.get(index), seen)));
      }
      return TextDigest.mix(hashes.get(count), digest.upTo(start));
    }
  }
}
