package co.baluarte.internal.report;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A headless Chromium of the test's own, driven over its DevTools protocol on loopback. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_SECONDS = 120;
  private final Process process;
  private final BlockingQueue<String> incoming = new LinkedBlockingQueue<>();
  private final List<JsonNode> events = new ArrayList<>();
  private WebSocket socket;
  private String session;
  private int lastId;

  private Browser(Process process) {
    this.process = process;
  }

  /** Skips the test where there is no Chromium. */
  static Browser start(Path profile) throws Exception {
    Optional<Path> program =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(program.isPresent(), "Skipped: needs chromium on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1366,768",
                "--remote-debugging-port=0",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    } // It will not start as root otherwise.
    Browser browser =
        new Browser(
            new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(profile.resolve("chromium.log").toFile())
                .start());
    try {
      browser.connect(profile.resolve("DevToolsActivePort"));
    } catch (Exception | AssertionError e) {
      browser.close();
      throw e;
    }
    return browser;
  }

  void open(Path page) throws Exception {
    events.clear();
    call("Page.navigate", Map.of("url", page.toUri().toString()));
    while (events("Page.loadEventFired").findAny().isEmpty()) {
      events.add(next());
    }
  }

  JsonNode evaluate(String script) throws Exception {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "returnByValue", true, "awaitPromise", true));
    assertThat(reply.has("exceptionDetails")).as(reply.toString()).isFalse();
    return reply.at("/result/value");
  }

  List<String> texts(String script) throws Exception {
    List<String> texts = new ArrayList<>();
    evaluate(script).forEach(value -> texts.add(value.asText()));
    return texts;
  }

  void emulatePrint(int pixelsWide) throws Exception {
    call("Emulation.setEmulatedMedia", Map.of("media", "print"));
    call(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", pixelsWide, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
  }

  void emulateScreen() throws Exception {
    call("Emulation.setEmulatedMedia", Map.of("media", ""));
    call("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  List<String> requests() {
    return events("Network.requestWillBeSent")
        .map(event -> event.at("/params/request/url").asText())
        .toList();
  }

  List<String> console() {
    return events(
            "Log.entryAdded",
            "Runtime.consoleAPICalled",
            "Runtime.exceptionThrown",
            "Page.javascriptDialogOpening")
        .map(JsonNode::toString)
        .toList();
  }

  @Override
  public void close() {
    List<ProcessHandle> started =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    started.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private void connect(Path portFile) throws Exception {
    for (int tenth = 0;
        !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2;
        tenth++) {
      assertThat(process.isAlive() && tenth < 10 * PATIENCE_SECONDS).as("Chromium starts").isTrue();
      Thread.sleep(100);
    }
    List<String> address = Files.readAllLines(portFile);
    socket =
        HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .build()
            .newWebSocketBuilder()
            .buildAsync(
                URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)),
                new WebSocket.Listener() {
                  private final StringBuilder message = new StringBuilder();

                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence part, boolean last) {
                    message.append(part);
                    if (last) {
                      incoming.add(message.toString());
                      message.setLength(0);
                    }
                    from.request(1);
                    return null;
                  }
                })
            .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    String target =
        call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
    session =
        call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
            .get("sessionId")
            .asText();
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable", Map.of());
    }
  }

  private JsonNode call(String method, Map<String, Object> parameters) throws Exception {
    Map<String, Object> request =
        new HashMap<>(Map.of("id", ++lastId, "method", method, "params", parameters));
    if (session != null) {
      request.put("sessionId", session);
    }
    socket.sendText(JSON.writeValueAsString(request), true).join();
    for (JsonNode message = next(); ; message = next()) {
      if (message.path("id").asInt() == lastId) {
        assertThat(message.has("error")).as(message.toString()).isFalse();
        return message.get("result");
      }
      events.add(message);
    }
  }

  private JsonNode next() throws Exception {
    return JSON.readTree(
        requireNonNull(
            incoming.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "Chromium stopped answering"));
  }

  private Stream<JsonNode> events(String... methods) {
    return events.stream()
        .filter(event -> List.of(methods).contains(event.path("method").asText()));
  }
}
