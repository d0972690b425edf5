package org.equirange.batch.remote;

import org.equirange.store.connection.Database;
import org.springframework.integration.channel.QueueChannel;
import org.springframework.integration.jdbc.store.JdbcChannelMessageStore;
import org.springframework.integration.jdbc.store.channel.PostgresChannelMessageStoreQueryProvider;
import org.springframework.integration.store.MessageGroupQueue;

/** The channel from a run to its workers: a table, so that a message is taken within a transaction. */
final class PartitionChannel {
    private PartitionChannel() {}

    static QueueChannel of(Database database) {
        JdbcChannelMessageStore store = new JdbcChannelMessageStore(database.dataSource());
        store.setChannelMessageStoreQueryProvider(new PostgresChannelMessageStoreQueryProvider());
        store.setAllowedPatterns(
                "java.lang.*",
                "java.util.*",
                "org.springframework.messaging.*",
                "org.springframework.integration.*",
                "org.springframework.batch.integration.partition.*");
        store.afterPropertiesSet();
        return new QueueChannel(new MessageGroupQueue(store, "partitions"));
    }
}
