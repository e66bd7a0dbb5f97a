package halley.libreoffice;

import static java.util.Objects.requireNonNull;

import com.sun.star.beans.XPropertySet;
import com.sun.star.lang.XTypeProvider;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.Type;
import halley.sheet.Grid;
import halley.sheet.catalogue.Calculator;
import halley.sheet.catalogue.Call;
import halley.sheet.catalogue.Definition;
import halley.sheet.catalogue.Outcome;
import halley.sheet.read.Dates;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The object that Calc calls. It stands behind the generated interface, so no function needs code.
 */
final class AddIn implements InvocationHandler {
  /** A job that ends this soon gives its result at once, and the cell never shows #N/A. */
  private static final int MILLISECONDS_WAITED = 250;

  private final Calculator calculator;
  private final Help help;
  private final List<Class<?>> interfaces;
  private final Map<List<Object>, PendingResult> pending = new ConcurrentHashMap<>();

  private AddIn(Calculator calculator, Class<?> functions) {
    this.calculator = calculator;
    help = new Help(calculator.catalogue());
    interfaces =
        Stream.concat(
                Stream.of(functions, XTypeProvider.class), Stream.of(Help.class.getInterfaces()))
            .toList();
  }

  static Object create(Calculator calculator) {
    try {
      AddIn addIn = new AddIn(calculator, Class.forName(Component.FUNCTIONS));
      return Proxy.newProxyInstance(
          AddIn.class.getClassLoader(), addIn.interfaces.toArray(Class<?>[]::new), addIn);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("the extension lacks its generated interface", e);
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws ReflectiveOperationException {
    if (method.getDeclaringClass() == XTypeProvider.class) {
      return method.getName().equals("getTypes")
          ? interfaces.stream().map(Type::new).toArray(Type[]::new)
          : new byte[0];
    }
    if (method.getName().equals("equals")) {
      return proxy == requireNonNull(arguments)[0];
    }
    Optional<Definition> function = calculator.catalogue().find(method.getName());
    if (!method.getDeclaringClass().equals(interfaces.get(0)) || function.isEmpty()) {
      return method.invoke(help, arguments);
    }
    try {
      return call(function.get(), requireNonNull(arguments));
    } catch (RuntimeException | Error e) {
      return Values.toCalc(Outcome.failure(method.getName(), e).value());
    }
  }

  private Object call(Definition function, Object[] arguments) {
    XPropertySet document = (XPropertySet) arguments[0];
    if (function.takesReference()) {
      return new Explanation(new Document(document), calculator).of((XCellRange) arguments[1]);
    }
    List<Grid> values =
        Arrays.stream(arguments, 1, arguments.length).map(Values::fromCalc).toList();
    boolean readsDates = function.arguments().stream().anyMatch(argument -> !argument.isSingle());
    Call call =
        new Call(values, null, null, readsDates ? new Document(document).dates() : Dates.FROM_1900);
    if (function.kind() != Definition.Kind.BACKGROUND) {
      return Values.toCalc(calculator.call(function, call).value());
    }
    // Calc calls again when a pending result arrives, and must then be given the same object.
    List<Object> key = List.of(function.name(), call);
    Object answer = null;
    while (answer == null) {
      pending.values().removeIf(PendingResult::isSpent);
      answer =
          pending
              .computeIfAbsent(
                  key,
                  unused ->
                      new PendingResult(calculator.start(function, call), MILLISECONDS_WAITED))
              .take();
    }
    return answer;
  }
}
