package org.equirange.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;

/** Reads a screen as a browser would send it back. */
final class Screens {
    private Screens() {}

    /** The value of the first input of a name. */
    static String value(HttpResponse<String> screen, String name) {
        Matcher input = Pattern.compile("name=\"" + Pattern.quote(name) + "\" value=\"([^\"]*)\"")
                .matcher(screen.body());
        assertThat(input.find()).as("%s in %s", name, text(screen)).isTrue();
        return HtmlUtils.htmlUnescape(input.group(1));
    }

    /** Its words, without the options that are not chosen. */
    static String text(HttpResponse<String> screen) {
        return HtmlUtils.htmlUnescape(screen.body()
                .replaceAll("<option (?![^>]*selected)[^>]*>[^<]*", "")
                .replaceAll("<[^>]*>", " ")
                .replaceAll("\\s+", " "));
    }

    /** The addresses of its links that begin so. */
    static List<String> links(HttpResponse<String> screen, String start) {
        return Pattern.compile("href=\"(" + start + "[^\"]*)\"")
                .matcher(screen.body())
                .results()
                .map(link -> HtmlUtils.htmlUnescape(link.group(1)))
                .toList();
    }
}
