package org.equirange.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.security.MessageDigest;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Lets in only requests from the page itself. The token keeps out other users of this computer, the check of Host a
 * site whose name was pointed at the loopback address, and that of Origin another site's forms.
 */
final class RequestGuard extends OncePerRequestFilter {
    static final String POLICY = "Content-Security-Policy";

    private final byte[] token;

    RequestGuard(String token) {
        this.token = token.getBytes(UTF_8);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        response.setHeader(
                POLICY,
                "default-src 'none'; style-src 'self'; script-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'");
        response.setHeader("X-Content-Type-Options", "nosniff");
        // The address holds the token, so it must not travel to a firm's website.
        response.setHeader("Referrer-Policy", "same-origin");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        String host = String.valueOf(request.getHeader(HttpHeaders.HOST));
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String port = request.getLocalPort() == 80 ? "" : ":" + request.getLocalPort();
        String[] path = request.getRequestURI().split("/", 3);
        if (!host.equals("127.0.0.1" + port) && !host.equalsIgnoreCase("localhost" + port)) {
            refuse(response, "This page answers only to this computer's own name.");
        } else if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            refuse(response, "This page takes no request from another site.");
        } else if (path.length < 2 || !MessageDigest.isEqual(token, path[1].getBytes(UTF_8))) {
            refuse(response, "Open the whole address that \"equirange serve\" printed. It is a new one at each start.");
        } else if (path.length < 3) {
            response.sendRedirect("/" + path[1] + "/");
        } else {
            chain.doFilter(request, response);
        }
    }

    private static void refuse(HttpServletResponse response, String why) throws IOException {
        response.setStatus(HttpStatus.FORBIDDEN.value());
        response.setContentType("text/plain;charset=UTF-8");
        response.getWriter().println(why);
    }
}
