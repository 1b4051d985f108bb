package dev.previewnvim.preview.format.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;

class LicensesTest {
  @Test
  void everyDependencyIsListedInItsVersion() throws IOException {
    List<String> rows = Files.readAllLines(TestTools.PROJECT.resolve("licenses/README.md"));
    Document pom =
        Jsoup.parse(Files.readString(TestTools.PROJECT.resolve("pom.xml")), Parser.xmlParser());
    List<Element> bundled = pom.select("project > dependencies > dependency:not(:has(scope))");
    assertThat(bundled).isNotEmpty();
    for (Element dependency : bundled) {
      String name = dependency.expectFirst("artifactId").text();
      String written = dependency.expectFirst("version").text();
      String version =
          written.startsWith("$")
              ? pom.getElementsByTag(written.replaceAll("[${}]", "")).text()
              : written;
      assertThat(rows)
          .as(name + " " + version)
          .anyMatch(row -> row.contains(name) && row.contains("| " + version + " |"));
    }
  }
}
