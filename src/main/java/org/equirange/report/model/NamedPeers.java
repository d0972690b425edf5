package org.equirange.report.model;

import java.util.Comparator;
import org.equirange.document.Content;
import org.equirange.document.Table;
import org.equirange.document.TableCell;
import org.equirange.finance.catalog.PeersMethod;
import org.equirange.finance.crosscheck.Evidence;
import org.equirange.finance.nearest.PeerValue;
import org.equirange.finance.nearest.Profile;
import org.equirange.panel.Field;
import org.equirange.panel.Figures;

/** The peers behind one firm's value under the method {@code peers}, for {@code explain} and the report. */
public final class NamedPeers {
    private NamedPeers() {}

    /** Adds nothing for a firm without such a value. */
    public static void add(Evidence firm, Content content) {
        PeersMethod.working(firm).ifPresent(value -> add(value, firm.figure(Field.TOTAL_ASSETS), content));
    }

    private static void add(PeerValue value, double assets, Content content) {
        long negative = value.peers().stream().filter(part -> part.weight() < 0).count();
        String signs = negative == 0 ? "can be negative, though none is here" : "are negative (" + negative + " here)";
        content.heading("Listed peers")
                .say("These are the " + value.peers().size()
                        + " listed firms most like it in size, returns, financing, growth and industry. The weighted geometric mean of their market cap / total assets is "
                        + Figures.number(value.value() / assets) + ". On its total assets of "
                        + Figures.amount(assets) + " that gives an equity value of " + Figures.amount(value.value())
                        + ", with an 80% interval of "
                        + Figures.amount(value.interval().low()) + " to "
                        + Figures.amount(value.interval().high()) + ".")
                .say(
                        "The weights add up to 100%. Some weights "
                                + signs
                                + ": such a peer offsets a way in which the others differ from the firm. The value is that of a listed share, with no discount for illiquidity and no premium for control.");
        Table table = new Table("", "Peer", "Name", "Industry", "Cap / assets", "Similarity", "Weight");
        value.peers().stream()
                .sorted(Comparator.comparingDouble(part -> -part.weight()))
                .forEach(part -> {
                    Profile peer = part.peer().profile();
                    table.row(
                            peer.id(),
                            part.peer().name(),
                            peer.industry(),
                            TableCell.number(part.peer().marketCap() / peer.assets()),
                            TableCell.number(part.similarity()),
                            TableCell.percent(part.weight()));
                });
        content.table(table);
    }
}
