package co.baluarte.internal.report;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** A headless Chromium of the test's own. A dialog that a page opens fails the next call. */
record Browser(ChromeDriver driver) implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final File CHROMIUM = new File("/usr/bin/chromium");
  private static final File DRIVER = new File("/usr/bin/chromedriver");

  /** Given both programs, Selenium does not start its manager, which downloads and reports. */
  static Browser start() {
    assumeTrue(
        CHROMIUM.canExecute() && DRIVER.canExecute(),
        "Skipped: needs Debian's chromium and chromium-driver");
    ChromeOptions options = new ChromeOptions();
    options.setBinary(CHROMIUM);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-background-networking",
        "--disable-component-update",
        "--window-size=1366,768");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // It will not start as root otherwise.
    }
    options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.DISMISS_AND_NOTIFY);
    options.setCapability(
        ChromeOptions.LOGGING_PREFS, Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(DRIVER)
            .withTimeout(Duration.ofMinutes(2))
            .build();
    return new Browser(new ChromeDriver(service, options));
  }

  void open(Path page) {
    // Reading a log empties it of the last page's entries.
    log(LogType.BROWSER);
    log(LogType.PERFORMANCE);
    driver.get(page.toUri().toString());
  }

  /** An expression's value, or what its promise gives. */
  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  List<String> texts(String expression) {
    return ((List<?>) evaluate(expression)).stream().map(String::valueOf).toList();
  }

  void emulatePrint(int pixelsWide) {
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixelsWide, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
  }

  void emulateScreen() {
    driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
    driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  /** The addresses asked for since the page was opened, or since the last call. */
  List<String> requests() throws JsonProcessingException {
    List<String> addresses = new ArrayList<>();
    for (String entry : log(LogType.PERFORMANCE)) {
      JsonNode event = JSON.readTree(entry).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        addresses.add(event.at("/params/request/url").asText());
      }
    }
    return addresses;
  }

  /** The console's lines since the page was opened, or since the last call. */
  List<String> console() {
    return log(LogType.BROWSER);
  }

  @Override
  public void close() {
    driver.quit();
  }

  private List<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage).toList();
  }
}
