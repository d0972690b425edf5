package org.equirange.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.MultipartConfigElement;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.catalina.Context;
import org.apache.catalina.Globals;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;
import org.equirange.app.workspace.Workspace;
import org.equirange.support.Refusal;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** The page's server. It listens on the loopback address alone, and every address starts with a random token. */
public final class PageServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int TOKEN_BYTES = 16;
    private static final int MAX_FORM_BYTES = 10 << 20;

    private static final int MAX_OTHER_PARTS = 500;
    private static final int MAX_PARAMETERS = 20_000;
    private static final int MAX_PART_HEADER_BYTES = 2 << 10;
    /** An address may list the files to start from, or the ticked candidates. */
    private static final int MAX_ADDRESS_BYTES = 256 << 10;

    /** Lets the page end its own server. */
    static final class Stop {
        private final CountDownLatch asked = new CountDownLatch(1);

        /** The last screen must still load its styles. */
        void soon() {
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(asked::countDown);
        }
    }

    private final Stop stop = new Stop();
    private final Tomcat tomcat = new Tomcat();
    private final String token;

    /** Starts at once. Port 0 is any free one. */
    public PageServer(Workspace workspace, int port, int uploadMegabytes) {
        byte[] random = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(random);
        token = HexFormat.of().formatHex(random);
        String scratch = workspace.scratch().toString();
        // Tomcat keeps its folder in system properties, and would make an earlier server's folder again.
        System.clearProperty(Globals.CATALINA_HOME_PROP);
        tomcat.setBaseDir(scratch);
        tomcat.setSilent(true);

        Connector connector = new Connector();
        connector.setProperty("address", LOOPBACK);
        connector.setPort(port);
        connector.setThrowOnFailure(true);
        connector.setMaxPostSize(MAX_FORM_BYTES);
        // A form sends a ticked box for each file of the study beside the files that are added.
        connector.setMaxPartCount(2 * UploadLimit.MAX_FILES + MAX_OTHER_PARTS);
        connector.setMaxParameterCount(MAX_PARAMETERS);
        connector.setMaxPartHeaderSize(MAX_PART_HEADER_BYTES);
        connector.setProperty("maxHttpHeaderSize", String.valueOf(MAX_ADDRESS_BYTES));
        // A browser shows no answer to an upload until all of it has been taken, even if it is then thrown away.
        connector.setProperty("maxSwallowSize", "-1");
        tomcat.setConnector(connector);
        ErrorReportValve errors = new ErrorReportValve();
        errors.setShowReport(false);
        errors.setShowServerInfo(false);
        tomcat.getHost().getPipeline().addValve(errors);

        Context context = tomcat.addContext("", null);
        context.setRequestCharacterEncoding(UTF_8.name());
        guard(context);
        Wrapper servlet = Tomcat.addServlet(
                context, "pages", new DispatcherServlet(spring(workspace, new UploadLimit(uploadMegabytes))));
        long bytes = (long) uploadMegabytes << 20;
        servlet.setMultipartConfigElement(new MultipartConfigElement(scratch, bytes, bytes, 0));
        servlet.setLoadOnStartup(1);
        context.addServletMapping("/" + token + "/*", "pages");
        // Tomcat runs a filter only for an address that has a servlet.
        context.addServletMapping("/", "pages");
        try {
            tomcat.start();
        } catch (LifecycleException e) {
            close();
            String why = port == 0
                    ? ". Add --verbose for details."
                    : " on port " + port + ". Another program may be using it; leave --port out.";
            throw Refusal.machine("The page cannot be served" + why, e);
        }
    }

    public String address() {
        return "http://" + LOOPBACK + ":" + tomcat.getConnector().getLocalPort() + "/" + token + "/";
    }

    /** Returns when a user has quit on the page. */
    public void awaitQuit() throws InterruptedException {
        stop.asked.await();
    }

    @Override
    public void close() {
        try {
            tomcat.stop();
            tomcat.destroy();
        } catch (LifecycleException e) {
            throw new IllegalStateException(e);
        }
    }

    private void guard(Context context) {
        FilterDef guard = new FilterDef();
        guard.setFilterName("guard");
        guard.setFilter(new RequestGuard(token));
        context.addFilterDef(guard);
        FilterMap everywhere = new FilterMap();
        everywhere.setFilterName("guard");
        everywhere.addURLPattern("/*");
        context.addFilterMap(everywhere);
    }

    private AnnotationConfigWebApplicationContext spring(Workspace workspace, UploadLimit limit) {
        AnnotationConfigWebApplicationContext spring = new AnnotationConfigWebApplicationContext();
        spring.setClassLoader(PageServer.class.getClassLoader());
        spring.register(WebConfiguration.class);
        spring.addBeanFactoryPostProcessor(beans -> {
            beans.registerSingleton("workspace", workspace);
            beans.registerSingleton("uploadLimit", limit);
            beans.registerSingleton("stop", stop);
        });
        return spring;
    }
}
