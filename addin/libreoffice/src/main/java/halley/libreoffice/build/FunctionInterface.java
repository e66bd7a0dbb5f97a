package halley.libreoffice.build;

import halley.libreoffice.Component;
import halley.sheet.catalogue.Definition;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The catalogue as a UNO interface: its description for Calc, and its class for Java. */
record FunctionInterface(List<Definition> functions) {
  /** The first parameter of each method, which Calc fills with the calling document. */
  private static final String DOCUMENT = "com.sun.star.beans.XPropertySet";

  private static final String CELLS = "com.sun.star.table.XCellRange";
  private static final String ANY = "java.lang.Object";

  /** Calc reads this text itself, so no SDK is needed to compile it. */
  String idl() {
    StringBuilder idl =
        new StringBuilder("module halley { module libreoffice {\ninterface XFunctions {\n");
    for (Definition function : functions) {
      List<String> types = parameters(function);
      idl.append(
          IntStream.range(0, types.size())
              .mapToObj(
                  i ->
                      "[in] "
                          + (types.get(i).equals(ANY) ? "any" : types.get(i).replace(".", "::"))
                          + " p"
                          + i)
              .collect(Collectors.joining(", ", "  any " + function.name() + "(", ");\n")));
    }
    return idl.append("};\n}; };\n").toString();
  }

  byte[] classFile() {
    ClassWriter type = new ClassWriter(0);
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC | Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT,
        slashed(Component.FUNCTIONS),
        null,
        slashed(ANY),
        new String[] {"com/sun/star/uno/XInterface"});
    for (Definition function : functions) {
      String descriptor =
          parameters(function).stream()
              .map(name -> "L" + slashed(name) + ";")
              .collect(Collectors.joining("", "(", ")L" + slashed(ANY) + ";"));
      type.visitMethod(
              Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT, function.name(), descriptor, null, null)
          .visitEnd();
    }
    type.visitEnd();
    return type.toByteArray();
  }

  /** Calc calls no function with an error as an "any", so HALLEY_WHY must take the cell itself. */
  private static List<String> parameters(Definition function) {
    return Stream.concat(
            Stream.of(DOCUMENT),
            function.arguments().stream().map(argument -> function.takesReference() ? CELLS : ANY))
        .toList();
  }

  static String slashed(String className) {
    return className.replace('.', '/');
  }
}
