package org.equirange.web;

import org.equirange.document.HtmlRenderer;
import org.equirange.support.Resources;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ResponseBody;

/** The styles and scripts, all of which ship in the jar. */
@Controller
final class Assets {
    private static final String SCRIPT = "text/javascript;charset=UTF-8";

    @GetMapping(path = "/page.css", produces = "text/css;charset=UTF-8")
    @ResponseBody
    String styles() {
        return HtmlRenderer.blockStyles() + Resources.text(Assets.class, "page.css");
    }

    @GetMapping(path = "/page.js", produces = SCRIPT)
    @ResponseBody
    String script() {
        return Resources.text(Assets.class, "page.js") + Resources.text(Assets.class, "review.js");
    }

    @GetMapping(path = "/htmx.js", produces = SCRIPT)
    @ResponseBody
    String htmx() {
        return Resources.text(Assets.class, "/META-INF/resources/webjars/htmx.org/2.0.7/dist/htmx.min.js");
    }
}
