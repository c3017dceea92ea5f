package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Failures;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.spark.LogFile;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Gives the user's Jupyter a Java kernel that knows Baluarte, and opens it. */
@Command(
    name = "notebook",
    description = "Register a Java kernel with your Jupyter, and open the notebooks.")
final class NotebookCommand implements Callable<Integer> {
  record NoJupyter(boolean found) implements Refusal {}

  record NoNotebookFolder(String path) implements Refusal {}

  record NoJdk() implements Refusal {}

  record NoJavaKernel() implements Refusal {}

  record NoInstallation() implements Refusal {}

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "The folder to open. Default: the shipped notebooks.")
  private @Nullable Path folder;

  @Option(names = "--no-open", description = "Only register the kernel.")
  private boolean noOpen;

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    String home = System.getProperty(Conf.HOME_PROPERTY);
    if (home == null) {
      throw new NoInstallation().exception();
    }
    if (ModuleLayer.boot().findModule("jdk.jshell").isEmpty()) {
      throw new NoJdk().exception();
    }
    Path opened =
        Objects.requireNonNullElse(folder, Path.of(home, "docs", "notebooks")).toAbsolutePath();
    if (!Files.isDirectory(opened)) {
      throw new NoNotebookFolder(opened.toString()).exception();
    }
    if (!Files.exists(kernelJar())) {
      throw new NoJavaKernel().exception();
    }
    String data = jupyter("--data-dir").orElseThrow(() -> new NoJupyter(false).exception());
    Path kernel = Path.of(data, "kernels", "baluarte");
    register(kernel, Path.of(home));
    PrintWriter out = spec.commandLine().getOut();
    Terminal.of(spec).print("kernel_registered", kernel);
    out.flush();
    if (noOpen) {
      return 0;
    }
    for (String frontEnd : List.of("lab", "notebook")) {
      if (jupyter(frontEnd, "--version").isPresent()) {
        ProcessBuilder open = new ProcessBuilder("jupyter", frontEnd).directory(opened.toFile());
        return open.inheritIO().start().waitFor() == 0 ? 0 : Failures.FAILED;
      }
    }
    throw new NoJupyter(true).exception();
  }

  private static void register(Path kernel, Path home) throws IOException, URISyntaxException {
    Files.createDirectories(kernel);

    // A notebook's own builder overrides these, as it does to reach a cluster.
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + home.resolve("conf").resolve("jvm.options"),
                "-XX:MaxRAMPercentage=50",
                "-D" + Conf.HOME_PROPERTY + "=" + home,
                "-D" + LogFile.PROPERTY + "=" + LogFile.path(),
                "-Dlog4j2.configurationFile=" + LogFile.SET_UP,
                "-Dspark.master=local[*]",
                "-Dspark.ui.enabled=false",
                "-Dspark.sql.shuffle.partitions=" + Runtime.getRuntime().availableProcessors()));
    Pattern.compile("\\s+")
        .splitAsStream(System.getenv().getOrDefault("BALUARTE_JAVA_OPTS", ""))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    // The kernel's jar comes last, since it bundles old copies of libraries that Spark needs.
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path") + File.pathSeparator + kernelJar(),
            NotebookKernel.class.getName(),
            "{connection_file}"));

    ObjectMapper json = new ObjectMapper();
    var description =
        json.createObjectNode()
            .put("display_name", "Baluarte (Java)")
            .put("language", "java")
            .put("interrupt_mode", "message");
    command.forEach(description.putArray("argv")::add);
    var environment =
        description
            .putObject("env")
            .put("RJK_INIT_SCRIPT", "")
            .put("RJK_TIMEOUT_MILLIS", "-1")
            .put("RJK_COMPILER_OPTIONS", "")
            .put("RJK_CLASSPATH", "")
            .put("RJK_MIMA_CACHE", kernel.resolve("downloads").toString())
            .put("SPARK_LOCAL_IP", System.getenv().getOrDefault("SPARK_LOCAL_IP", "127.0.0.1"));
    Optional.ofNullable(System.getenv("LC_ALL"))
        .ifPresent(locale -> environment.put("LC_ALL", locale));
    json.writerWithDefaultPrettyPrinter()
        .writeValue(kernel.resolve("kernel.json").toFile(), description);
  }

  /** What a Jupyter command prints, or empty if it is missing or fails. */
  private static Optional<String> jupyter(String... arguments) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(Stream.concat(Stream.of("jupyter"), Arrays.stream(arguments)).toList())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String printed =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      return process.waitFor() == 0 ? Optional.of(printed) : Optional.empty();
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
  }

  private static Path kernelJar() throws URISyntaxException {
    return Path.of(
            NotebookCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI())
        .resolveSibling("notebook")
        .resolve("rapaio-jupyter-kernel.jar");
  }
}
