package org.equirange.batch;

import javax.sql.DataSource;
import org.equirange.batch.step.JsonContextSerializer;
import org.equirange.store.connection.Database;
import org.springframework.batch.core.configuration.support.JdbcDefaultBatchConfiguration;
import org.springframework.batch.core.repository.ExecutionContextSerializer;
import org.springframework.context.annotation.Configuration;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Isolation;

/** The job repository. It shares the results' database and transactions. */
@Configuration(proxyBeanMethods = false)
public class RepositoryConfiguration extends JdbcDefaultBatchConfiguration {
    private final Database database;

    public RepositoryConfiguration(Database database) {
        this.database = database;
    }

    @Override
    protected DataSource getDataSource() {
        return database.dataSource();
    }

    @Override
    protected PlatformTransactionManager getTransactionManager() {
        return database.transactions();
    }

    @Override
    protected ExecutionContextSerializer getExecutionContextSerializer() {
        return new JsonContextSerializer();
    }

    /** The database's lock already keeps out a second launcher. */
    @Override
    protected Isolation getIsolationLevelForCreate() {
        return Isolation.READ_COMMITTED;
    }
}
