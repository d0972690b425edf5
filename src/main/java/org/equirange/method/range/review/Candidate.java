package org.equirange.method.range.review;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.equirange.panel.Attribute;
import org.equirange.panel.Field;
import org.equirange.panel.Firm;
import org.equirange.pricing.indicator.Period;
import org.equirange.pricing.search.Decision;
import org.equirange.pricing.search.Review;
import org.equirange.report.model.Vocabulary;

/**
 * A candidate under review.
 *
 * @param review what the decisions file says of it
 * @param decision where the search leaves it, given that
 * @param failedScreens the keys of the screens that it fails
 * @param isOutdated whether it has changed, or has another name, since it was decided on
 */
public record Candidate(
        Firm firm,
        Optional<Review> review,
        Decision decision,
        List<String> failedScreens,
        CandidateChange change,
        boolean isOutdated) {
    public boolean isUndecided() {
        return review.isEmpty() && failedScreens.isEmpty();
    }

    /** Whether a reviewer has to look at it. */
    public boolean isOpen() {
        return isUndecided() || (isOutdated && failedScreens.isEmpty());
    }

    public String name() {
        return Vocabulary.name(firm);
    }

    /** The name that its decision records, where that no longer fits. */
    public Optional<String> formerName() {
        return review.filter(known -> !known.fits(firm)).map(Review::name);
    }

    /** The latest figure of a period. */
    public OptionalDouble latest(Field field, Period period) {
        return period.figures(firm, field).reduce((earlier, later) -> later);
    }

    /** Its website as an address that is safe to link to. A bare domain, as vendors write it, is taken to be https. */
    public Optional<String> link() {
        String site = firm.text(Attribute.WEBSITE).strip();
        String address = site.matches("[\\w-]+(\\.[\\w-]+)*\\.[A-Za-z]{2,}(/\\S*)?") ? "https://" + site : site;
        try {
            URI uri = new URI(address);
            return Optional.of(address)
                    .filter(any -> uri.getHost() != null
                            && String.valueOf(uri.getScheme()).matches("(?i)https?"));
        } catch (URISyntaxException notAnAddress) {
            return Optional.empty();
        }
    }
}
