package org.equirange.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.equirange.app.Deliverable;
import org.equirange.support.Refusal;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

/** What the controllers' answers share. */
final class Pages {
    /** An option of a list, a radio button or a check box. */
    record Choice(String value, String label, boolean chosen) {}

    private Pages() {}

    static ModelAndView page(String template, String title) {
        return new ModelAndView(template).addObject("title", title).addObject("error", "");
    }

    /** The page with a refusal's words in their place, and the status that fits it. */
    static ModelAndView refused(ModelAndView page, Refusal refusal) {
        page.setStatus(
                switch (refusal.kind()) {
                    case USAGE, INPUT -> HttpStatus.BAD_REQUEST;
                    case DATABASE -> HttpStatus.SERVICE_UNAVAILABLE;
                    default -> HttpStatus.CONFLICT;
                });
        return page.addObject("error", PlainWords.of(refusal));
    }

    /** Does something and goes on to the address that it returns or, if it is refused, shows a screen with the refusal. */
    static ModelAndView act(Supplier<String> action, Supplier<ModelAndView> screen) {
        try {
            return redirect(action.get());
        } catch (Refusal refusal) {
            return refused(screen.get(), refusal);
        }
    }

    static List<Choice> choices(Map<String, String> labels, String chosen) {
        return labels.entrySet().stream()
                .map(label -> new Choice(
                        label.getKey(), label.getValue(), label.getKey().equals(chosen)))
                .toList();
    }

    /** An address relative to the token's, with more names and values, which alternate. Empty values are left out. */
    static String link(String path, Object... parameters) {
        String query = IntStream.range(0, parameters.length / 2)
                .filter(i -> !parameters[2 * i + 1].toString().isEmpty())
                .mapToObj(i -> parameters[2 * i] + "=" + URLEncoder.encode(parameters[2 * i + 1].toString(), UTF_8))
                .collect(joining("&"));
        return query.isEmpty() ? path : path + (path.contains("?") ? "&" : "?") + query;
    }

    static ModelAndView redirect(String link) {
        return new ModelAndView(new RedirectView(link, false, false, false));
    }

    static ResponseEntity<byte[]> download(Deliverable file) {
        ContentDisposition attachment =
                ContentDisposition.attachment().filename(file.name(), UTF_8).build();
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header(HttpHeaders.CONTENT_DISPOSITION, attachment.toString())
                .body(file.bytes());
    }
}
