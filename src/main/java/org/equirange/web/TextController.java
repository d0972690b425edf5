package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.equirange.app.edit.TextForm;
import org.equirange.app.workspace.Workspace;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.ModelAndView;

/** The author's parts of the local file. */
@Controller
final class TextController {
    private final Workspace workspace;
    private final FormScreens screens;

    TextController(Workspace workspace, FormScreens screens) {
        this.workspace = workspace;
        this.screens = screens;
    }

    @RequestMapping(
            path = "/text",
            method = {RequestMethod.GET, RequestMethod.POST})
    ModelAndView text(HttpServletRequest servlet) {
        Parameters request = new Parameters(servlet);
        String id = request.text("id");
        return screens.respond(
                request,
                new Screen(
                        new TextForm(workspace, request.study(), Optional.of(id).filter(given -> !given.isEmpty())),
                        request.study(),
                        id));
    }

    private record Screen(TextForm form, String study, String id) implements FormScreens.Screen {
        @Override
        public String title() {
            return id.isEmpty()
                    ? "Text for every local file"
                    : "Text for " + form.entities().get(id);
        }

        @Override
        public String address() {
            return Step.TEXT.link(study, "id", id);
        }

        @Override
        public ModelAndView page(Form fields) {
            List<Step.Tab> owners = new ArrayList<>(
                    List.of(new Step.Tab(Step.TEXT.link(study), "Shared by all entities", id.isEmpty())));
            form.entities()
                    .forEach((other, name) ->
                            owners.add(new Step.Tab(Step.TEXT.link(study, "id", other), name, other.equals(id))));
            return Step.TEXT.page("text", title(), study).addObject("owners", owners);
        }
    }
}
