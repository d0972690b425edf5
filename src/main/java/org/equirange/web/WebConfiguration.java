package org.equirange.web;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.equirange.app.edit.Drafts;
import org.equirange.app.edit.FormEditor;
import org.equirange.app.preview.Previews;
import org.equirange.app.review.DecisionLog;
import org.equirange.app.review.ReviewCandidates;
import org.equirange.app.review.ReviewRows;
import org.equirange.app.workspace.StartStudy;
import org.equirange.app.workspace.StudyRuns;
import org.equirange.support.Resources;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.multipart.MultipartResolver;
import org.springframework.web.multipart.support.StandardServletMultipartResolver;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** The page's beans. Nothing is scanned for or auto-configured. */
@Configuration(proxyBeanMethods = false)
@EnableWebMvc
@Import({
    HomeController.class,
    StartController.class,
    StudyController.class,
    FilesController.class,
    EntityController.class,
    AccountsController.class,
    TestController.class,
    TextController.class,
    NextYearController.class,
    SettingsController.class,
    DocumentController.class,
    Assets.class,
    FormScreens.class,
    FormEditor.class,
    Drafts.class,
    Previews.class,
    StudyRuns.class,
    ReviewController.class,
    FailurePages.class,
    StartStudy.class,
    ReviewCandidates.class,
    ReviewRows.class,
    DecisionLog.class
})
class WebConfiguration {
    @Bean
    MultipartResolver multipartResolver() {
        return new StandardServletMultipartResolver();
    }

    /** A view is the Mustache template of its name, which escapes all that it is given. */
    @Bean
    ViewResolver templates(UploadLimit limit) {
        Function<String, String> source = name -> Resources.text(WebConfiguration.class, name + ".mustache");
        Mustache.Compiler compiler =
                Mustache.compiler().emptyStringIsFalse(true).withLoader(name -> new StringReader(source.apply(name)));
        Map<String, Template> compiled = new ConcurrentHashMap<>();
        return (name, locale) -> {
            Template template = compiled.computeIfAbsent(name, key -> compiler.compile(source.apply(key)));
            View view = (model, request, response) -> {
                StringWriter page = new StringWriter();
                template.execute(model, Map.of("limit", limit), page);
                response.setContentType("text/html;charset=UTF-8");
                response.getWriter().write(page.toString());
            };
            return view;
        };
    }
}
