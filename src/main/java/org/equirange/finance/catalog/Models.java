package org.equirange.finance.catalog;

import java.util.List;
import org.equirange.finance.beta.OlsModel;
import org.equirange.finance.credit.BondModel;
import org.equirange.finance.credit.MertonModel;
import org.equirange.finance.crosscheck.PanelModel;
import org.equirange.finance.dcf.DcfModel;
import org.equirange.finance.income.CapmModel;
import org.equirange.finance.income.DividendModel;
import org.equirange.finance.income.GordonModel;
import org.equirange.finance.income.MultipleModel;
import org.equirange.finance.income.PresentValueModel;
import org.equirange.finance.lutz.LutzModel;
import org.equirange.finance.model.InputTable;
import org.equirange.finance.model.Model;
import org.equirange.finance.process.GbmModel;
import org.equirange.finance.process.ShortRateModel;
import org.equirange.finance.process.ValueAtRiskModel;
import org.equirange.finance.replication.ReplicationModel;
import org.equirange.finance.simulation.SimulationModel;
import org.equirange.finance.transfer.TransferValueModel;

/** Every model of this package. One that is listed here is in {@code calc} and, as a {@link PanelModel}, in runs. */
public final class Models {
    private Models() {}

    /** The models, which get any forecast or plan from {@code tables}. */
    public static List<Model> all(InputTable.Loader tables) {
        return List.of(
                new LutzModel(),
                new DcfModel(tables),
                new ReplicationModel(),
                new SimulationModel(tables),
                new OlsModel(),
                new CapmModel(),
                new PresentValueModel(),
                new TransferValueModel(),
                new DividendModel(),
                new GordonModel(),
                new MultipleModel(),
                new MertonModel(),
                new ValueAtRiskModel(),
                new GbmModel(),
                new ShortRateModel(),
                new BondModel());
    }

    /** The models that a panel can feed. */
    public static List<PanelModel> families() {
        return all(InputTable.Loader.NONE).stream()
                .filter(PanelModel.class::isInstance)
                .map(PanelModel.class::cast)
                .toList();
    }
}
