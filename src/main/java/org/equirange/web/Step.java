package org.equirange.web;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.web.servlet.ModelAndView;

/** The steps of an engagement, as the bar at the top of a study's screens lists them. */
enum Step {
    FILES("files", "Files"),
    ENTITIES("entities", "Entities"),
    TESTS("tests", "Tests"),
    REVIEW("reviews", "Review"),
    RESULTS("study", "Results"),
    TEXT("text", "Text"),
    NEXT_YEAR("next-year", "Next year"),
    SETTINGS("settings", "Study file");

    record Tab(String href, String label, boolean current) {}

    private final String path;
    private final String label;

    Step(String path, String label) {
        this.path = path;
        this.label = label;
    }

    String link(String studyFile, Object... parameters) {
        return Pages.link(Pages.link(path, "file", studyFile), parameters);
    }

    /** One of this step's screens. */
    ModelAndView page(String template, String title, String studyFile) {
        return Pages.page(template, title).addAllObjects(bar(studyFile, Optional.of(this)));
    }

    static Map<String, Object> bar(String studyFile, Optional<Step> current) {
        List<Tab> tabs = Stream.of(values())
                .map(step -> new Tab(step.link(studyFile), step.label, current.equals(Optional.of(step))))
                .toList();
        return Map.of("file", studyFile, "studyName", studyFile.replaceFirst("(?i)\\.ya?ml$", ""), "tabs", tabs);
    }
}
