package halley.sheet.read;

import halley.sheet.Arg;
import halley.sheet.Notes;
import halley.sheet.internal.UsedWith;
import halley.sheet.internal.Within;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A record whose components are options, and the way to fill it from {@link Settings}. */
public final class OptionRecord {
  private final Constructor<?> constructor;
  private final List<Input> inputs = new ArrayList<>();
  private final List<BiFunction<Settings, Notes, @Nullable Object>> components = new ArrayList<>();

  /** Describes a record class. */
  public OptionRecord(Class<?> type) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(type.getName() + " cannot be read from cells");
    }
    RecordComponent[] parts = type.getRecordComponents();
    for (RecordComponent part : parts) {
      Arg arg = part.getAnnotation(Arg.class);
      if (part.getType() == Settings.class) {
        components.add((settings, notes) -> settings);
      } else if (arg == null) {
        OptionRecord group = new OptionRecord(part.getType());
        inputs.addAll(group.inputs);
        components.add(group::create);
      } else {
        Input input =
            Input.of(
                arg,
                part.getType(),
                part.getAnnotation(Within.class),
                part.getAnnotation(UsedWith.class));
        if (!input.isSingle() && input.type() != List.class && input.type() != Several.class) {
          throw new IllegalArgumentException("option " + arg.name() + " cannot be read from cells");
        }
        inputs.add(input);
        components.add((settings, notes) -> settings.value(input, notes));
      }
    }
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type.getName() + " has no canonical constructor", e);
    }
    constructor.setAccessible(true);
  }

  /** Returns the options, those of nested records included. */
  public List<Input> inputs() {
    return List.copyOf(inputs);
  }

  /** Returns an instance that holds the settings. */
  public Object create(Settings settings, Notes notes) {
    Object[] values = components.stream().map(part -> part.apply(settings, notes)).toArray();
    try {
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException check ? check : new IllegalStateException(e);
    }
  }
}
