package dev.previewnvim.preview.format.latex.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArtifactsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | pdfTeX-1.40.24                        | TeX
          true  | pdfeTeX-1.21a                         | TeX
          true  | pdfTeX, Version 3.141592653-2.6       | LaTeX with acmart
          true  | XeTeX 0.99996                         | LaTeX with hyperref package
          true  | LuaTeX-1.15.0                         | TeX
          true  | LuaHBTeX, Version 1.15.0              | LaTeX with hyperref
          true  | LuajitTeX-1.15.0                      | TeX
          true  | xdvipdfmx (0.1)                       | tectonic
          true  | dvipdfmx (20211117)                   | TeX output 2024.01.01:1200
          true  | dvipdfm 0.13.2c                       | TeX output 2004.01.01:1200
          true  | MiKTeX pdfTeX-1.40.25                 | TeX
          true  | MiKTeX-xdvipdfmx (20220710)           | XeTeX output 2024.01.01:1200
          true  | GPL Ghostscript 10.00.0               | dvips(k) 2022.1
          true  | MiKTeX GPL Ghostscript 9.25           | LaTeX with hyperref
          true  | dvips + GPL Ghostscript 9.05          | LaTeX with hyperref package
          false | MiKTeX GPL Ghostscript 9.25           | gnuplot 5.4
          false | GPL Ghostscript 10.00.0               | TextEdit
          false | GPL Ghostscript 10.00.0               | TeX
          false | macOS Version 14.1 Quartz PDFContext  | XeTeX output 2024.01.01:1200
          false | pdfTeX-1.40.24; modified using iText  | TeX
          false | XeTeX 0.99996; modified using iText   | LaTeX with hyperref package
          false | PDFText 2.0                           | PDFText
          false | cairo 1.16.0                          | LaTeX with hyperref
          """)
  void aPdfIsTexsOnlyIfNoOtherProgramSavedIt(boolean isTexs, String producer, String creator) {
    String metadata = "Producer: " + producer + "\nCreator: " + creator;
    assertThat(Artifacts.TEX.mark().matcher(metadata).find()).isEqualTo(isTexs);
  }
}
