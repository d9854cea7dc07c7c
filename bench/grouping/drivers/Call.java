package shop;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A bug that shares its entry with others, and differs from them by one field of the input. */
public record Call(Consumer<Map<String, String>> entry, String key, String value) {
  static void run(Method bug, Map<String, String> order) throws Throwable {
    try {
      Call call = (Call) (bug.getParameterCount() == 0 ? bug.invoke(null) : bug.invoke(null, order));
      order.put(call.key, call.value);
      call.entry.accept(order);
    } catch (InvocationTargetException wrapper) {
      throw wrapper.getCause();
    }
  }

  static void runJob(Method bug, Map<String, String> order) throws Throwable {
    run(bug, order);
  }

  /** Takes a class and inputs as `key=value;...`, and prints each bug's name and stack, ended by NUL. */
  public static void main(String[] args) throws Exception {
    for (Method bug : Class.forName("shop." + args[0]).getDeclaredMethods()) {
      if (!Modifier.isPublic(bug.getModifiers())) continue;
      for (int index = 1; index < args.length; index++) {
        Map<String, String> order = new HashMap<>();
        for (String field : args[index].split(";")) order.put(field.split("=")[0], field.split("=")[1]);
        try {
          if (index % 2 == 0) runJob(bug, order);
          else run(bug, order);
        } catch (Throwable error) {
          StringWriter text = new StringWriter();
          error.printStackTrace(new PrintWriter(text));
          System.out.print(bug.getName() + "\0" + text + "\0");
          continue;
        }
        throw new AssertionError(bug.getName() + " did not fail");
      }
    }
  }
}
