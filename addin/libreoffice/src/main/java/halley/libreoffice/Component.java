package halley.libreoffice;

import com.sun.star.lang.XSingleComponentFactory;
import com.sun.star.uno.XComponentContext;
import halley.sheet.catalogue.Host;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where LibreOffice enters the extension. The jar's manifest names this class. */
public final class Component {
  /** A file's {@code _xll.NAME} resolves only if the service and the method make up that name. */
  static final String SERVICE = "_xll";

  /** The implementation's name in the extension's list of components. */
  public static final String IMPLEMENTATION = "halley.libreoffice.AddIn";

  /** The generated interface, with a method for each function. */
  public static final String FUNCTIONS = "halley.libreoffice.XFunctions";

  private Component() {}

  /** Returns the factory of the add-in. LibreOffice looks for exactly this method name. */
  @SuppressWarnings("IdentifierName")
  public static @Nullable XSingleComponentFactory __getComponentFactory(String implementation) {
    return implementation.equals(IMPLEMENTATION) ? new Factory() : null;
  }

  private static final class Factory extends com.sun.star.lib.uno.helper.WeakBase
      implements XSingleComponentFactory {
    private final Object addIn = AddIn.create(new Host(Host.userFolder(), List.of()).calculator());

    @Override
    public Object createInstanceWithContext(XComponentContext context) {
      return addIn;
    }

    @Override
    public Object createInstanceWithArgumentsAndContext(
        Object[] arguments, XComponentContext context) {
      return addIn;
    }
  }
}
