package co.baluarte.internal.cli.command;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Starts Rapaio's Jupyter kernel, in place of its own main. That one listens before it has its
 * handlers, and may end a socket's loop as it starts, so it often hangs on a busy machine. It also
 * turns every log level on, which crashes Spark's code generator.
 *
 * <p>Rapaio 3.0.1 has no public way round the first two faults, so this reads its private fields,
 * and the build pins that version. Delete this class once a release of Rapaio mends them.
 */
public final class NotebookKernel {
  private NotebookKernel() {}

  /** Takes Jupyter's connection file. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Logger.getLogger("").setLevel(Level.WARNING);
    Object kernel = rapaio("MainApp").getField("kernel").get(null);
    Class<?> connectionType = rapaio("core.ConnectionProperties");
    Object connection =
        rapaio("core.Transform")
            .getMethod("fromJson", String.class, Class.class)
            .invoke(null, Files.readString(Path.of(arguments[0])), connectionType);
    Object channels =
        rapaio("channels.Channels").getConstructor(connectionType).newInstance(connection);

    setHandlersWithoutListening(channels, kernel);
    Method bind = rapaio("channels.AbstractChannel").getMethod("bind", connectionType);
    // The first two are written to by the loops of the others.
    for (String socket : List.of("iopub", "stdin")) {
      bind.invoke(field(channels, socket).get(channels), connection);
    }
    for (String socket : List.of("heartbeat", "control", "shell")) {
      Object channel = field(channels, socket).get(channels);
      bind.invoke(channel, connection);
      Thread loop = (Thread) field(channel, "loopThread").get(channel);
      new Thread(() -> takeOver(loop), socket).start();
    }
  }

  /** {@code connect} binds every socket and then sets the handlers, so it is shown no socket. */
  private static void setHandlersWithoutListening(Object channels, Object kernel)
      throws ReflectiveOperationException {
    Field sockets = field(channels, "channels");
    Object all = sockets.get(channels);
    sockets.set(channels, Set.of());
    channels.getClass().getMethod("connect", kernel.getClass()).invoke(channels, kernel);
    sockets.set(channels, all);
  }

  /**
   * A socket's loop is marked as running only after its thread starts, so a quick thread ends at
   * once. Run again, the loop serves until it is shut down, or returns if it has been.
   */
  private static void takeOver(Thread thread) {
    Runnable loop = thread;
    try {
      thread.join();
      loop.run();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private static Field field(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private static Class<?> rapaio(String name) throws ClassNotFoundException {
    return Class.forName("org.rapaio.jupyter.kernel." + name);
  }
}
