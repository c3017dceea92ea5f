package co.baluarte.internal.input.bulletin;

import java.time.LocalDate;
import java.util.List;

/**
 * The editions drafted from one bulletin.
 *
 * @param articlesRead the amended articles that give margin or stress parameters
 * @param otherArticles those that it amends besides
 */
public record BulletinImport(
    String bulletin,
    LocalDate inForce,
    List<String> articlesRead,
    List<String> otherArticles,
    List<Draft> drafts) {}
