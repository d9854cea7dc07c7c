package shop;

import java.math.BigDecimal;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

public class Payroll {
  static void pay(Map<String, String> order) {
    order.get("bank").length();
    order.get("grade").charAt(0);
  }

  public static Call noBank() { return new Call(Payroll::pay, "grade", "A"); }
  public static Call noGrade() { return new Call(Payroll::pay, "bank", "B"); }

  public static void badSlipLink(Map<String, String> order) {
    URI.create("https://pay.example/" + order.get("name"));
  }

  public static void failsInFuture(Map<String, String> order) {
    CompletableFuture.supplyAsync(() -> new BigDecimal(order.get("id")).divide(BigDecimal.ZERO)).join();
  }

  public static void noContract(Map<String, String> order) {
    throw new IllegalArgumentException("Employee[id=" + order.get("id") + ", name=" + order.get("name") + "] has no contract");
  }
}
