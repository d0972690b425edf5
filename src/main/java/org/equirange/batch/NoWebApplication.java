package org.equirange.batch;

import org.springframework.boot.WebApplicationType;

/** Keeps Spring Boot from loading web classes to guess what a run is. They are in the jar only for {@code serve}. */
final class NoWebApplication implements WebApplicationType.Deducer {
    @Override
    public WebApplicationType deduceWebApplicationType() {
        return WebApplicationType.NONE;
    }
}
