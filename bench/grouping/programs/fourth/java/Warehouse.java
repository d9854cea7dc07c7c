package shop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;

public class Warehouse {
  enum Region { NORTH }

  static void reserve(Map<String, String> order) {
    if (order.containsKey("frozen")) throw new IllegalStateException("Cannot reserve");
    if (order.containsKey("recalled")) throw new IllegalStateException("Cannot reserve");
    throw new IllegalStateException("No shelf for customer " + order.get("login"));
  }

  public static Call frozen() { return new Call(Warehouse::reserve, "frozen", "yes"); }
  public static Call recalled() { return new Call(Warehouse::reserve, "recalled", "yes"); }
  public static Call noShelf() { return new Call(Warehouse::reserve, "other", "yes"); }

  static void importSheet(Map<String, String> order) {
    try {
      if (order.containsKey("local")) Files.readString(Path.of("/nonexistent", order.get("slug") + ".csv"));
      LocalDate.parse(order.get("city"));
    } catch (IOException | RuntimeException cause) {
      throw new RuntimeException("Import " + order.get("uuid") + " failed", cause);
    }
  }

  public static Call sheetMissing() { return new Call(Warehouse::importSheet, "local", "yes"); }
  public static Call sheetBadDate() { return new Call(Warehouse::importSheet, "other", "yes"); }

  static void label(Map<String, String> order) {
    Objects.requireNonNull(order.get("street"));
    Objects.requireNonNull(order.get("zip"));
  }

  public static Call noStreet() { return new Call(Warehouse::label, "zip", "1"); }
  public static Call noZip() { return new Call(Warehouse::label, "street", "High"); }

  public static void badQuantity(Map<String, String> order) {
    List.of(order.get("name")).stream().map(text -> Integer.parseInt(text)).toList();
  }

  public static void badRegion(Map<String, String> order) {
    Region.valueOf(order.get("login"));
  }

  public static void noCarrier(Map<String, String> order) {
    order.get("carrier").trim();
  }

  public static void pastTheEnd(Map<String, String> order) {
    new java.util.ArrayList<>(List.of(1)).get(Integer.parseInt(order.get("count")));
  }
}
