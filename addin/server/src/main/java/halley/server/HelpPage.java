package halley.server;

import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.workbooks.Help;
import java.util.List;
import java.util.Locale;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Heading;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.AttributeProvider;
import org.commonmark.renderer.html.HtmlRenderer;

/** The reference of the catalogue as HTML. An extension's help is text, never markup. */
final class HelpPage {
  private static final List<Extension> TABLES = List.of(TablesExtension.create());

  private static final AttributeProvider ANCHORS =
      (node, tag, attributes) -> {
        if (node instanceof Heading heading
            && heading.getLevel() == 3
            && heading.getFirstChild() instanceof Text name) {
          attributes.put("id", name.getLiteral().split(" ", 2)[0].toLowerCase(Locale.ROOT));
        }
      };

  private HelpPage() {}

  static String anchor(Definition function) {
    return function.baseName().toLowerCase(Locale.ROOT);
  }

  static String body(Catalogue catalogue) {
    return HtmlRenderer.builder()
        .extensions(TABLES)
        .escapeHtml(true)
        .sanitizeUrls(true)
        .attributeProviderFactory(context -> ANCHORS)
        .build()
        .render(
            Parser.builder()
                .extensions(TABLES)
                .build()
                .parse(Help.markdown(catalogue, function -> function.example() + "\n")));
  }
}
