package halley.libreoffice;

import com.sun.star.lang.Locale;
import com.sun.star.lang.XServiceInfo;
import com.sun.star.lang.XServiceName;
import com.sun.star.sheet.LocalizedName;
import com.sun.star.sheet.XAddIn;
import com.sun.star.sheet.XCompatibilityNames;
import halley.sheet.catalogue.Catalogue;
import halley.sheet.catalogue.Definition;
import halley.sheet.read.Input;
import java.util.List;
import java.util.Optional;

/** What Calc's function wizard asks of an add-in. Help is in English in every locale. */
final class Help implements XAddIn, XServiceName, XServiceInfo, XCompatibilityNames {
  private static final List<String> SERVICES =
      List.of("com.sun.star.sheet.AddIn", Component.SERVICE);
  private static final Locale ENGLISH = new Locale("en", "US", "");

  private final Catalogue catalogue;
  private Locale locale = ENGLISH;

  Help(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  /** Position 0 is the calling document, which the user does not type. */
  private Optional<Input> argument(String function, int position) {
    return catalogue
        .find(function)
        .map(Definition::arguments)
        .filter(all -> position >= 1 && position <= all.size())
        .map(all -> all.get(position - 1));
  }

  @Override
  public String getProgrammaticFuntionName(String displayName) {
    return displayName;
  }

  @Override
  public String getDisplayFunctionName(String function) {
    return function;
  }

  @Override
  public String getFunctionDescription(String function) {
    return catalogue.find(function).map(Definition::summary).orElse("");
  }

  @Override
  public String getDisplayArgumentName(String function, int position) {
    return argument(function, position).map(Input::name).orElse("");
  }

  @Override
  public String getArgumentDescription(String function, int position) {
    return argument(function, position).map(input -> input.fullHelp().replace("`", "")).orElse("");
  }

  /** Calc has a fixed list of categories. */
  @Override
  public String getProgrammaticCategoryName(String function) {
    return "Add-In";
  }

  @Override
  public String getDisplayCategoryName(String function) {
    return getProgrammaticCategoryName(function);
  }

  @Override
  public LocalizedName[] getCompatibilityNames(String function) {
    return new LocalizedName[] {new LocalizedName(ENGLISH, Component.SERVICE + "." + function)};
  }

  @Override
  public void setLocale(Locale other) {
    locale = other;
  }

  @Override
  public Locale getLocale() {
    return locale;
  }

  @Override
  public String getServiceName() {
    return Component.SERVICE;
  }

  @Override
  public String getImplementationName() {
    return Component.IMPLEMENTATION;
  }

  @Override
  public boolean supportsService(String service) {
    return SERVICES.contains(service);
  }

  @Override
  public String[] getSupportedServiceNames() {
    return SERVICES.toArray(String[]::new);
  }
}
