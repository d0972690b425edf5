package org.equirange.report.localfile;

import java.util.List;
import org.equirange.document.Content;
import org.equirange.study.Documentation;
import org.equirange.study.Documentation.Part;

/** The chapters that only the user can write. */
final class BusinessChapters {
    private BusinessChapters() {}

    static Content entity(AuthorText author) {
        return author.section(
                        "Management structure",
                        Part.MANAGEMENT,
                        "the management structure, the local organisation chart, and the persons to whom local management reports and where they are based")
                .addAll(
                        author.section(
                                "Business and strategy",
                                Part.BUSINESS,
                                "the entity's business and strategy, and any business restructuring or transfer of intangibles in this or the previous year"))
                .addAll(author.section("Key competitors", Part.COMPETITORS, "the entity's key competitors"));
    }

    static Content transactions(AuthorText author) {
        Content chapter = new Content();
        List<Documentation.Transaction> transactions = author.transactions().isEmpty()
                ? List.of(new Documentation.Transaction("Transactions under review", "", "", ""))
                : author.transactions();
        for (int i = 0; i < transactions.size(); i++) {
            Documentation.Transaction transaction = transactions.get(i);
            String title = transaction.title();
            String key = "transactions." + i + ".";
            chapter.heading(title)
                    .subheading("Description")
                    .addAll(author.required(
                            transaction.description(),
                            3,
                            title + ": description",
                            key + "description",
                            "the transaction and the context in which it takes place"))
                    .subheading("Counterparties and amounts")
                    .addAll(
                            author.required(
                                    transaction.amounts(),
                                    3,
                                    title + ": counterparties and amounts",
                                    key + "amounts",
                                    "the associated enterprises involved, their relationship, and the amounts paid and received by tax jurisdiction"))
                    .subheading("Functions, assets and risks")
                    .addAll(
                            author.required(
                                    transaction.functions(),
                                    3,
                                    title + ": functions, assets and risks",
                                    key + "functions",
                                    "the functions that each party performs, the assets that it uses and the risks that it assumes, with any change from earlier years"));
        }
        return chapter.addAll(author.section(
                        "Intercompany agreements",
                        Part.AGREEMENTS,
                        "the material intercompany agreements, of which copies are to be attached"))
                .addAll(
                        author.section(
                                "Advance pricing arrangements and rulings",
                                Part.RULINGS,
                                "the advance pricing arrangements and tax rulings that bear on these transactions, or a statement that there are none"));
    }
}
