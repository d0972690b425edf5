package org.equirange.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Optional;
import org.equirange.app.Explanations;
import org.equirange.support.Refusal;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.servlet.ModelAndView;

/** Explains whatever no screen explained in place. */
@ControllerAdvice
final class FailurePages {
    private final HomeController home;
    private final UploadLimit limit;

    FailurePages(HomeController home, UploadLimit limit) {
        this.home = home;
        this.limit = limit;
    }

    @ExceptionHandler
    ModelAndView tooLarge(MaxUploadSizeExceededException failure) {
        ModelAndView page = home.home().addObject("error", limit.refusal());
        page.setStatus(HttpStatus.CONTENT_TOO_LARGE);
        return page;
    }

    @ExceptionHandler
    ModelAndView failed(Exception failure, HttpServletRequest request) {
        // The bar of steps stays, so that a faulty study can be mended where its fault is.
        String study = failure instanceof Refusal ? new Parameters(request).text("file") : "";
        ModelAndView page = Pages.page("failure", "This did not work")
                .addAllObjects(study.isEmpty() ? Map.of() : Step.bar(study, Optional.empty()));
        if (failure instanceof ErrorResponse || failure instanceof TypeMismatchException) {
            page.setStatus(failure instanceof ErrorResponse known ? known.getStatusCode() : HttpStatus.BAD_REQUEST);
            return page.addObject("error", "There is no such page.");
        }
        return Pages.refused(page, Explanations.of(failure));
    }
}
