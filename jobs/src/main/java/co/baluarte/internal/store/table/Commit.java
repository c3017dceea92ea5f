package co.baluarte.internal.store.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.delta.kernel.types.StructType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one commit of a table's log did, and who made it.
 *
 * @param stamp null if another tool made it
 * @param changed the partitions whose rows it changed; none for upkeep
 * @param added the paths of the files that it added
 * @param breaksColumns whether it dropped, renamed or retyped one of our columns, or partitioned
 *     the table anew
 */
public record Commit(
    long version,
    @Nullable Stamp stamp,
    String operation,
    Instant time,
    String user,
    Set<Partitions> changed,
    List<String> added,
    boolean breaksColumns) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A change that is known from its effect, and not from the log. */
  public static Commit inferred(long version, String what, Set<Partitions> changed) {
    return new Commit(
        Math.max(0, version), null, what, Instant.EPOCH, "", Set.copyOf(changed), List.of(), false);
  }

  public boolean isUpkeep() {
    return changed.isEmpty() && !breaksColumns;
  }

  /** Empty if the text is no commit, as when a power cut tore it. */
  static Optional<Commit> parse(StoreTable<?> table, long version, String text) {
    List<JsonNode> actions = new ArrayList<>();
    try {
      for (String line : text.lines().filter(line -> !line.isBlank()).toList()) {
        actions.add(JSON.readTree(line));
      }
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
    return actions.isEmpty() ? Optional.empty() : Optional.of(of(table, version, actions));
  }

  private static Commit of(StoreTable<?> table, long version, List<JsonNode> actions) {
    JsonNode info = all(actions, "commitInfo").findFirst().orElseGet(JSON::createObjectNode);
    Set<Partitions> changed =
        Stream.concat(all(actions, "add"), all(actions, "remove"))
            .filter(file -> file.path("dataChange").asBoolean(true))
            .map(file -> partitionOf(table, file))
            .collect(Collectors.toSet());
    Stamp stamp =
        Stamp.parse(info.path("engineInfo").asText())
            .or(() -> Stamp.parse(info.path("userMetadata").asText()))
            .orElse(null);
    return new Commit(
        version,
        stamp,
        info.path("operation").asText("unknown"),
        Instant.ofEpochMilli(info.path("timestamp").asLong()),
        info.path("userName").asText(""),
        changed,
        all(actions, "add").map(file -> file.path("path").asText()).toList(),
        all(actions, "metaData").anyMatch(metadata -> !layout(table, metadata).isOurs()));
  }

  private static Stream<JsonNode> all(List<JsonNode> actions, String kind) {
    return actions.stream()
        .map(action -> action.get(kind))
        .filter(action -> action != null && action.isObject());
  }

  /** A removal need not name its partition. It then counts as a change to all. */
  private static Partitions partitionOf(StoreTable<?> table, JsonNode file) {
    return Partitions.of(
        table.partitions().stream()
            .map(column -> file.path("partitionValues").path(column).asText(""))
            .toList());
  }

  private static TableLayout layout(StoreTable<?> table, JsonNode metadata) {
    StructType schema = KernelInternals.parseSchema(metadata.path("schemaString").asText());
    List<String> partitions = new ArrayList<>();
    metadata.path("partitionColumns").forEach(column -> partitions.add(column.asText()));
    return new TableLayout(
        table,
        schema,
        partitions,
        metadata.path("configuration").path(TableLayout.FORMAT_PROPERTY).asInt(0));
  }
}
